"""What a solver claims, taken from what its library returns and written as the program's file."""
import math
import struct
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ._data import as_json, as_npy, float_bytes, is_array, is_scalar, nested, npy, npz, printed, unwrapped
from ._program import Error, File

STATUSES = ("optimal", "infeasible", "unbounded")
DUALS = ("u", "v", "potentials")


@dataclass
class Claim:
    """`flows` is a status, amounts in any form, or None for a total alone. `arrays` are others, such as duals."""

    flows: Any
    totals: dict[str, Any] = field(default_factory=dict)
    arrays: dict[str, Any] = field(default_factory=dict)

    def file(self) -> File:
        if isinstance(self.flows, str):
            return as_json({"status": self.flows})
        return self._packed() or self._as_json()

    def _packed(self) -> File | None:
        flows = as_npy(self.flows)
        if not flows or not (self.totals or self.arrays):
            return flows
        arrays = {name: content for name, array in self.arrays.items() if (content := as_npy(array))}
        are_doubles = all(isinstance(total, float) and math.isfinite(total) for total in self.totals.values())
        if not are_doubles or len(arrays) < len(self.arrays):
            return None
        totals = {name: npy("<f8", (), struct.pack("<d", total)) for name, total in self.totals.items()}
        return npz({"flows": flows, **totals, **arrays})

    def _as_json(self) -> bytes:
        arrays = self.arrays if self.flows is None else {"flows": self.flows, **self.arrays}
        document = {name: plain(array) for name, array in arrays.items()}
        document |= {name: printed(total) for name, total in self.totals.items()}
        if any(float_bytes(total) in (2, 4) for total in self.totals.values()):
            document["dtype"] = "float32"
        return as_json(document)


def plain(value: Any) -> Any:
    if not isinstance(value, Mapping):
        return nested(value)
    members = {str(key): plain(inner) for key, inner in value.items()}
    if len(members) < len(value):
        raise Error("two keys of the answer print alike. Give each its own name.")
    return members


def has_arrays(answer: Any) -> bool:
    """Whether it is a dictionary of named parts, and not of amounts. SciPy's result is neither."""
    if not isinstance(answer, Mapping) or hasattr(answer, "success"):
        return False
    return all(isinstance(key, str) for key in answer) and any(map(is_array, answer.values()))


def claim_of(answer: Any, options: dict[str, Any]) -> Claim:
    """Takes any dual values out of the options, and adds the answer's form to them where its type shows that."""
    given = {name: values for name in DUALS if (values := options.pop(name, None)) is not None}
    if len(given.keys() & {"u", "v"}) == 1:
        raise Error("u= and v= are the dual values of the rows and of the columns. Give both.")
    if given:
        options["duals"] = True
    if is_scalar(answer):
        options.setdefault("answer_as", "total")
        return Claim(None, {"total": answer}, given)
    if has_arrays(answer):
        totals = {name: value for name, value in answer.items() if is_scalar(value)}
        return Claim(None, totals, {name: value for name, value in answer.items() if name not in totals} | given)
    return Claim(*unwrapped(answer), duals_of(answer) | given)


def duals_of(answer: Any) -> dict[str, Any]:
    """Those in POT's result or its (plan, log)."""
    if hasattr(answer, "value_linear") and answer.potentials is not None:
        return dict(zip(("u", "v"), answer.potentials))
    if isinstance(answer, tuple) and len(answer) == 2 and is_array(answer[0]) and isinstance(answer[1], Mapping):
        return {name: answer[1][name] for name in DUALS if name in answer[1]}
    return {}

"""Writes users' objects as the program's files. It imports none of their libraries, and rounds nothing."""
import csv
import io
import json
import math
import operator
import struct
import unicodedata
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, BinaryIO, cast

from ._program import MOST_BYTES_PIPED, Error, File, write

LINPROG_STATUSES = {2: "infeasible", 3: "unbounded"}


def exact(value: Any) -> str | None:
    """A number's exact value. Anything else goes as text, for the program to refuse."""
    if hasattr(value, "as_integer_ratio") and value == value and abs(value) != math.inf:
        return str(Fraction(*value.as_integer_ratio()))
    try:
        return str(operator.index(value))
    except TypeError:
        return None if value is None else str(value)


def nested(value: Any) -> Any:
    """Lists of exact numbers. A frame or a series keeps its labels, as pandas writes it with orient="split"."""
    if hasattr(value, "to_numpy") and hasattr(value, "index"):
        sides = [side for side in ("index", "columns") if hasattr(value, side)]
        labels = {side: [label(name) for name in getattr(value, side)] for side in sides}
        return {**labels, "data": nested(value.to_numpy(dtype=object))}
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, Sequence) and not isinstance(value, (str, bytes)):
        return [nested(item) for item in value]
    return None if is_missing(value) else exact(value)


def is_missing(value: Any) -> bool:
    return value is None or type(value).__name__ == "NAType"


def is_scalar(value: Any) -> bool:
    return hasattr(value, "__float__") and getattr(value, "ndim", 0) == 0


def is_array(value: Any) -> bool:
    return (isinstance(value, Sequence) and not isinstance(value, (str, bytes))) or getattr(value, "ndim", 0) > 0


def is_frame(value: Any) -> bool:
    return hasattr(value, "iloc") and value.ndim == 2


def is_series(value: Any) -> bool:
    return hasattr(value, "iloc") and value.ndim == 1


def amount(text: str) -> int | Fraction:
    return Fraction(text) if "/" in text or "." in text else int(text)


def cell(value: Any) -> str:
    """A name, a number or an imprecise cost, as a table has it."""
    if isinstance(value, (list, tuple)):
        return f"({', '.join(map(cell, value))})"
    if is_array(value):
        return cell(list(value))
    return "" if is_missing(value) or value != value else label(exact(value))


def table_file(rows: Iterable[Iterable[Any]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(map(cell, row) for row in rows)
    return text.getvalue().encode()


def frame_file(frame: Any) -> bytes:
    """An index that has a name is a column too."""
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index()
    rows = list(frame.itertuples(index=False, name=None))
    for values in (*zip(*rows), [value for row in rows for value in row if isinstance(value, str)]):
        require_distinct(values)
    return table_file([frame.columns, *rows])


def require_distinct(values: Iterable[Any]) -> None:
    """In a table, two names that print alike would be one node."""
    seen: dict[str, Any] = {}
    for value in values:
        if (text := cell(value)) and not is_array(value) and seen.setdefault(text, value) != value:
            raise Error(f"{seen[text]!r} and {value!r} print alike. Spell them as one, or give each its own name.")


def label(name: Any) -> str:
    return " ".join(unicodedata.normalize("NFC", str(name)).encode(errors="replace").decode().split())


def as_json(document: Any) -> bytes:
    return json.dumps(document).encode()


def as_npy(array: Any) -> File | None:
    """None unless NumPy's format holds it as it is. That is much quicker than JSON."""
    if type(array).__name__ == "ndarray" and array.dtype.kind in "biuf" and array.itemsize <= 8:
        return npy(array.dtype.str, array.shape, array.ravel().view("u1").data)
    if isinstance(array, list) and all(isinstance(item, float) for item in array):
        return npy("<f8", (len(array),), struct.pack(f"<{len(array)}d", *array))
    return None


def npy(kind: str, shape: tuple[int, ...], data: bytes | memoryview) -> File:
    header = f"{{'descr': '{kind}', 'fortran_order': False, 'shape': {shape}}}\n".encode()
    parts = [b"\x93NUMPY\1\0", struct.pack("<H", len(header)), header, data]
    return b"".join(parts) if len(data) <= MOST_BYTES_PIPED else lambda stream: stream.writelines(parts)


def npz(files: dict[str, File]) -> File:
    def write_archive(stream: BinaryIO) -> None:
        with zipfile.ZipFile(stream, "w") as archive:
            for name, content in files.items():
                with archive.open(name + ".npy", "w") as entry:
                    write(content, cast(BinaryIO, entry))

    if not all(isinstance(content, bytes) for content in files.values()):
        return write_archive
    in_memory = io.BytesIO()
    write_archive(in_memory)
    return in_memory.getvalue()


def arrays_file(arrays: dict[str, Any]) -> File:
    packed = {name: content for name, array in arrays.items() if (content := as_npy(array))}
    if len(packed) == len(arrays):
        return npz(packed)
    return as_json({name: nested(array) for name, array in arrays.items()})


def matrix_file(matrix: Any) -> File:
    """A sparse matrix goes as SciPy saves it, so the program sees what it stores."""
    if not hasattr(matrix, "tocsr"):
        return as_npy(matrix) or as_json({"M": nested(matrix)})
    stored = matrix.tocsr(copy=True)
    stored.sum_duplicates()
    parts = {name: as_npy(getattr(stored, name)) or b"" for name in ("data", "indices", "indptr")}
    shape = npy("<i8", (2,), struct.pack("<2q", *stored.shape))
    return npz({**parts, "shape": shape, "format": npy("|S3", (), b"csr")})


def with_gaps(matrix: Any) -> Any:
    """A sparse matrix as lists, with None for what it does not store."""
    if not hasattr(matrix, "tocoo"):
        return matrix
    stored = matrix.tocsr().tocoo()
    cells = dict(zip(zip(stored.row.tolist(), stored.col.tolist()), stored.data.tolist()))
    return [[cells.get((row, column)) for column in range(matrix.shape[1])] for row in range(matrix.shape[0])]


def unwrapped(answer: Any) -> tuple[Any, dict[str, Any]]:
    """The flow or a status, and any total by its name.

    The answer may be None, SciPy's result, networkx's pairs, or POT's result or (plan, log).
    """
    if answer is None:
        return "infeasible", {}
    if hasattr(answer, "success") and hasattr(answer, "x"):
        if not answer.success and answer.status not in LINPROG_STATUSES:
            raise Error(f"SciPy reached no conclusion, so there is nothing to judge: {answer.message}")
        return (answer.x, {"fun": answer.fun}) if answer.success else (LINPROG_STATUSES[answer.status], {})
    if hasattr(answer, "value_linear"):
        return unwrapped((answer.plan, {"cost": answer.value_linear}))
    if isinstance(answer, tuple) and len(answer) == 2 and isinstance(answer[1], Mapping):
        first, second = answer
        if not hasattr(first, "__len__"):
            return second, {"total": first}
        return unwrapped(first)[0], {} if second.get("cost") is None else {"total_cost": second["cost"]}
    return answer.toarray() if hasattr(answer, "toarray") else answer, {}


def float_bytes(number: Any) -> int | None:
    """A float's size, or None for any other number."""
    if isinstance(number, float):
        return 8
    return int(number.itemsize) if getattr(getattr(number, "dtype", None), "kind", "") == "f" else None


def printed(total: Any) -> str | None:
    """A float goes as a decimal with all its digits, so that the program allows for a sum's rounding and no more."""
    return f"{float(total):#.17g}" if float_bytes(total) else exact(total)

"""Writes a linear program as CPLEX LP, and its solution as a report, with all the digits of every double."""
import math
import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

from ._data import amount, as_json, exact, is_scalar, printed
from ._modelers import Model
from ._problems import Problem
from ._program import Error, File

# Stands for an answer that was not given, since None claims that there is no flow.
OWN: Any = type("Own", (), {"__repr__": lambda _: "<the model's own>"})()

WORDS_OF_LP = re.compile(r"(?i)min\w*mi[sz]e|max\w*mi[sz]e|m(in|ax)(imum)?|s\.?t\.?|bounds?|gen(erals?|cons)?"
                         r"|int(egers?)?|bin(ary|aries)?|semis?|sos|end|free|inf(inity)?|pwl(obj)?")


def digits(number: Any) -> str:
    if isinstance(number, int):
        return str(int(number))
    return str(Decimal(float(number))) if math.isfinite(number) else f"{float(number):+}"


def spellings(names: Iterable[str]) -> list[str]:
    """Each name as nearly as the format allows, and no two alike."""
    taken: dict[str, None] = {}
    for name in names:
        stem, index = re.findall(r"(?s)^(.*?)(\[[^][]*\])?\Z", name)[0]
        spelt = re.sub(r"[^\w.,()']", "_", stem) + re.sub(r"[^\w.,()'\[\]-]", "_", index)
        if not re.match(r"[^\W\d]", spelt) or WORDS_OF_LP.fullmatch(spelt.partition("[")[0]):
            spelt = "_" + spelt
        taken[f"{spelt}#{len(taken)}" if spelt in taken else spelt] = None
    return list(taken)


def between(lower: Any, middle: str, upper: Any) -> str:
    low = "-inf" if lower is None else digits(lower)
    high = "+inf" if upper is None else digits(upper)
    return f"{middle} = {low}" if low == high else f"{low} <= {middle} <= {high}"


class ModelProblem(Problem):
    def __init__(self, model: Model, options: dict[str, Any]) -> None:
        super().__init__({"problem_as": "lp", **options})
        if not model.variables:
            raise Error("the model has no variables. Give it once it is built.")
        self.model = model
        self.variables = spellings(variable.name for variable in model.variables)
        self.rows = spellings(row.name for row in model.rows)
        self.add("model", "\n".join(self._lines()).encode())

    def _sum(self, terms: list[tuple[int, Any]]) -> str:
        return " ".join(f"+ {digits(factor)} {self.variables[variable]}" for variable, factor in terms or [(0, 0)])

    def _lines(self) -> Iterable[str]:
        model = self.model
        named = list(zip(self.variables, model.variables))
        costs = [(place, variable.cost) for place, variable in enumerate(model.variables)]
        yield "Maximize" if model.maximizes else "Minimize"
        yield f" {self._sum(costs)} + {digits(model.constant)}"
        yield "Subject To"
        for name, row in zip(self.rows, model.rows):
            yield f" {name}: {between(row.lower, self._sum(row.terms), row.upper)}"
        yield "Bounds"
        yield from (f" {between(variable.lower, name, variable.upper)}" for name, variable in named)
        if integers := [name for name, variable in named if variable.is_integer]:
            yield "Generals " + " ".join(integers)
        yield "End\n"

    def answer_file(self, answer: Any) -> File:
        if answer is OWN:
            return self._own_answer()
        if is_scalar(answer):
            self.options["total_only"] = True
            return f"# Objective value = {printed(answer)}\n".encode()
        if not isinstance(answer, Mapping) or hasattr(answer, "success"):
            return super().answer_file(answer)
        spelt = {own: name for name, own in self.own_names()["variable"].items()}
        values = {str(getattr(variable, "name", variable)): value for variable, value in answer.items()}
        if unknown := values.keys() - spelt.keys():
            raise Error(f"the model has no variable {min(unknown)!r}. Give values by the names of its variables.")
        return as_json({"values": {spelt[name]: exact(value) for name, value in values.items()}})

    def _own_answer(self) -> File:
        model = self.model
        if model.status is None:
            raise Error("the model's solver reached no conclusion, so there is nothing to judge. Solve it first.")
        if model.status != "optimal":
            return f"# Status = {model.status}\n".encode()
        for variable in model.variables:
            if variable.value is None or not math.isfinite(variable.value):
                raise Error(f"{variable.name} has no value. Solve the model first, or claim with "
                            "verify(model, None) that it is infeasible.")
        values = [f"{name} {digits(variable.value)}" for name, variable in zip(self.variables, model.variables)]
        totals = [] if model.total is None else [printed(model.total)]
        if not self.options.get("duals"):
            stated = [f"# Objective value = {total}" for total in totals]
            return "\n".join(["# Status = optimal", *stated, *values]).encode()
        duals = [f"{name} {digits(row.dual)}" for name, row in zip(self.rows, model.rows) if row.dual is not None]
        if any(row.dual is None and row.terms for row in model.rows):
            raise Error("the model has no dual value for some row. In Pyomo, add the Suffix 'dual' before solving.")
        # Of the reports that have dual values, this is the plainest: that of HiGHS.
        lines = ["Model status", "Optimal", *(f"Objective {total}" for total in totals), "# Columns", *values]
        return "\n".join([*lines, "# Rows", "# Dual solution values", "# Rows", *duals, ""]).encode()

    def own_names(self) -> dict[str, dict[str, Any]]:
        return {"variable": {name: own.name for name, own in zip(self.variables, self.model.variables)},
                "row": {name: own.name for name, own in zip(self.rows, self.model.rows)}}

    def flow(self, document: dict[str, Any]) -> Any:
        own = self.own_names()["variable"]
        return {own[name]: amount(value) for name, value in zip(document["variables"], document["flows"])}

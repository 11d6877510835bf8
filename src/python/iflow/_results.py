"""The program's answers as Python's objects."""
import html
import json
import os
import sys
from fractions import Fraction
from typing import Any

from ._data import amount
from ._problems import OUTPUTS, Problem
from ._program import Error, call, folder_of, output, page

# With imprecise costs a value is a polynomial in π: its coefficients, the lowest degree first.
Value = Fraction | tuple[Fraction, ...]

AMOUNTS = ("flow", "least", "most")
VALUES = ("cost", "costFrom", "costTo", "capacityValue", "more", "less")


def value_of(coefficients: list[str] | None) -> Value | None:
    if coefficients is None:
        return None
    terms = tuple(map(Fraction, coefficients))
    return terms if any(terms[1:]) else (*terms, Fraction())[0]


def ages(paths: list[str]) -> list[int | None]:
    return [os.stat(path).st_mtime_ns if os.path.exists(path) else None for path in paths]


class Result:
    """`document` is the program's JSON, and str() its answer in words. In a notebook it draws itself."""

    def __init__(self, problem: Problem, arguments: list[str]) -> None:
        self._paths = problem.paths
        self._ages = ages(self._paths)
        self.document, self._text = self._ask(problem, arguments)
        self._arguments = [word for word in arguments if word.partition("=")[0].removeprefix("--") not in OUTPUTS]
        # What is not bytes is a large array of the user's, which may change.
        is_copied = all(isinstance(content, bytes) for content in problem.files.values())
        self._files = problem.files if is_copied else None

    def _ask(self, problem: Problem, arguments: list[str]) -> tuple[dict[str, Any], str]:
        return call(arguments, problem.files)

    def __str__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        """The page of --report, made only now. It is the words alone where the problem is not at hand as it was."""
        words = f"<pre>{html.escape(self._text)}</pre>"
        if self._files is None or ages(self._paths) != self._ages:
            return words
        try:
            source = html.escape(page(self._arguments, self._files))
        except Error:
            return words
        # A frame keeps the page's styles out of the notebook.
        return f'<iframe sandbox="allow-scripts" style="width:100%;height:36rem;border:0" srcdoc="{source}"></iframe>'

    def _value(self, key: str) -> Value | None:
        return value_of(self.document.get(key))

    def _shown(self, is_yes: bool) -> bool:
        # pytest cuts a repr short, but shows all that a failed test printed.
        if not is_yes and "PYTEST_CURRENT_TEST" in os.environ:
            print(self, file=sys.stderr)
        return is_yes


class Solution(Result):
    """`status` is optimal, infeasible or unbounded. Only an optimum has a `cost` and a `flow`.

    The flow is networkx's dictionary for a graph, a dictionary by name for a model, and else a list, arc by arc.
    """

    def __init__(self, problem: Problem, arguments: list[str]) -> None:
        super().__init__(problem, arguments)
        self.status: str = self.document["status"]
        self.cost = self._value("objective")
        self.flow: Any = problem.flow(self.document) if self.status == "optimal" else None

    def __repr__(self) -> str:
        return f"<Solution: {self.status}{'' if self.cost is None else f', cost {self.cost}'}>"


class TransportSolution(Solution):
    """An optimum has a `plan`: a list of rows of exact amounts, in the order of the costs."""

    def __init__(self, problem: Problem, arguments: list[str]) -> None:
        super().__init__(problem, arguments)
        self.plan: list[list[int | Fraction]] | None = self.flow


class AssignmentSolution(Solution):
    """An optimum has `rows` and `columns`, as positions like SciPy's. Its `flow` has the column of each row."""

    def __init__(self, problem: Problem, arguments: list[str]) -> None:
        super().__init__(problem, arguments)
        self.rows: list[int] | None = None if self.flow is None else list(self.flow)
        self.columns: list[int] | None = None if self.flow is None else list(self.flow.values())


class Judgement(Result):
    """True if the `verdict` is verified or close. `duals` is the verdict on the dual values, if they were judged.

    For a graph or a frame, `cycle` has the edges or the index of the arcs that improve the flow,
    each with 1 for more or -1 for less.
    """

    def __init__(self, problem: Problem, arguments: list[str]) -> None:
        super().__init__(problem, arguments)
        self.verdict: str = self.document["verdict"]
        self.duals: str | None = self.document.get("duals")
        self.gap = Fraction() if self.verdict == "verified" else self._value("gap")
        self.optimum = self._value("optimum")
        own_arcs = [arc for arc in self.document.get("cycle", []) if abs(arc) <= len(problem.edges)]
        self.cycle = [(problem.edges[abs(arc) - 1], 1 if arc > 0 else -1) for arc in own_arcs]

    def __bool__(self) -> bool:
        return self._shown(self.verdict in ("verified", "close"))

    def __repr__(self) -> str:
        gap = f"; gap {self.gap}" if self.gap and len(str(self.gap)) < 20 else ""
        return f"<{self.verdict.capitalize()}: {self.document['reason']}{gap}>"


class Explanation(Result):
    """`arcs`, `nodes` and a model's `rows` are lists of records, for DataFrame. None in them is no limit.

    They are empty without an optimum, and for an answer whose `verdict` is a no. It is then false.
    An infeasible problem has a `shortfall`.
    """

    def __init__(self, problem: Problem, arguments: list[str]) -> None:
        super().__init__(problem, arguments)
        document = self.document
        self.status: str | None = document.get("status")
        self.verdict: str | None = document.get("verdict")
        self.cost = self._value("objective")
        self.shortfall = amount(document["shortfall"]) if document.get("shortfall") else None
        self._is_explained = self.status == "optimal" and self.verdict in (None, "verified", "close")
        names = problem.own_names()

        def records(key: str) -> list[dict[str, Any]]:
            return [record_of(entry, names) for entry in document.get(key, [])] if self._is_explained else []

        self.arcs, self.nodes, self.rows = records("arcs"), records("nodes"), records("rows")

    def __bool__(self) -> bool:
        return self._shown(self._is_explained)

    def __repr__(self) -> str:
        return f"<Explanation: {self._text.splitlines()[0]}>"


def record_of(entry: dict[str, Any], names: dict[str, dict[str, Any]]) -> dict[str, Any]:
    def converted(field: str, value: Any) -> Any:
        if value is None:
            return None
        if field in AMOUNTS:
            return amount(value)
        if field in VALUES:
            return value_of(value)
        return names[field].get(value, value) if field in names else value

    return {field: converted(field, value) for field, value in entry.items()}


class Comparison(Result):
    """`verdicts` has agree, tie, diverge or overflow for each arithmetic. True if all agree."""

    def __init__(self, problem: Problem, arguments: list[str]) -> None:
        super().__init__(problem, arguments)
        order = self.document["order"]
        comparisons = self.document.get("comparisons", [self.document])
        self.verdicts: dict[str, str] = {entry["arithmetic"]: entry["verdicts"][order] for entry in comparisons}

    def _ask(self, problem: Problem, arguments: list[str]) -> tuple[dict[str, Any], str]:
        """This command gives its JSON or its words, and never both."""
        with folder_of(problem.files) as folder:
            return json.loads(output([*arguments, "--json"], folder)), output(arguments, folder).rstrip()

    def __bool__(self) -> bool:
        return self._shown(all(verdict == "agree" for verdict in self.verdicts.values()))

    def __repr__(self) -> str:
        return f"<Comparison: {', '.join(f'{verdict} in {name}' for name, verdict in self.verdicts.items())}>"

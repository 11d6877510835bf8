"""Problems whose costs are a matrix, and the transport problem among them."""
from fractions import Fraction
from typing import Any

from ._claims import Claim, claim_of
from ._data import (amount, arrays_file, as_json, cell, exact, is_array, is_frame, is_scalar, is_series, nested,
                    table_file, with_gaps)
from ._problems import Problem
from ._program import Error, File


def shape_of(matrix: Any) -> tuple[int, int] | None:
    if getattr(matrix, "ndim", 0) >= 2:
        return matrix.shape[0], matrix.shape[1]
    if not is_array(matrix) or is_series(matrix) or not all(map(is_array, matrix)):
        return None
    return len(matrix), len(matrix[0]) if len(matrix) else 0


def rows_of(matrix: Any) -> Any:
    matrix = matrix.to_numpy(dtype=object) if is_frame(matrix) else matrix
    return matrix.tolist() if hasattr(matrix, "tolist") else matrix


def is_cost(value: Any) -> bool:
    """What is not forbids its cell."""
    if is_array(value):
        return True
    try:
        Fraction(str(exact(value)))
    except ValueError:
        return False
    return True


def in_order(values: Any, labels: list[Any] | None, name: str) -> list[Any]:
    """A number for each row or column. A series goes by its labels, if the costs have some too."""
    if not is_series(values) or labels is None or list(values.index) == labels:
        return list(values)
    is_counting = list(values.index) == list(range(len(values)))
    if is_counting and set(values.index) != set(labels):
        return list(values)
    if is_counting or len(values) != len(labels) or set(values.index) != set(labels):
        raise Error(f"the labels of {name} are not those of M. Put it in the order of M, with those labels or none.")
    return list(values.reindex(labels))


class MatrixProblem(Problem):
    def __init__(self, matrix: Any, options: dict[str, Any]) -> None:
        super().__init__(options)
        shape = shape_of(matrix)
        if shape is None:
            raise Error(f"M is a {type(matrix).__name__} and no matrix. Give an array, a frame or a list of rows.")
        self.matrix = matrix
        self.height, self.width = self.shape = shape
        self.row_labels = list(matrix.index) if is_frame(matrix) else None
        self.column_labels = list(matrix.columns) if is_frame(matrix) else None
        self.is_empty = 0 in shape
        if isinstance(matrix, (list, tuple)) and any(len(row) != self.width for row in matrix):
            raise Error("the rows of M differ in length. Forbid a cell with None or inf.")

    def is_imprecise(self) -> bool:
        if getattr(self.matrix, "ndim", 2) == 3:
            return True
        kinds = self.matrix.dtypes if is_frame(self.matrix) else [getattr(self.matrix, "dtype", None)]
        if all(getattr(kind, "kind", "O") != "O" for kind in kinds) or hasattr(self.matrix, "is_cuda"):
            return False
        return any(is_array(value) for row in rows_of(self.matrix) for value in row)

    def table(self, form: str) -> list[list[Any]]:
        """The program reads imprecise costs only in a table."""
        self.options = {"headers": "both", "empty": "forbidden", **self.options, "problem_as": form}
        rows = zip(self.row_labels or range(self.height), rows_of(self.matrix))
        return [["", *(self.column_labels or range(self.width))], *([name, *row] for name, row in rows)]

    def claim(self, answer: Any) -> Claim:
        claim = claim_of(answer, self.options)
        for name, labels in (("u", self.row_labels), ("v", self.column_labels)):
            if is_series(claim.arrays.get(name)):
                claim.arrays[name] = in_order(claim.arrays[name], labels, name)
        return claim

    def cells(self) -> list[tuple[int, int]]:
        """Those that are not forbidden, in the order of the program's arcs."""
        rows = rows_of(with_gaps(self.matrix))
        return [(row, column) for row in range(self.height) for column, cost in enumerate(rows[row]) if is_cost(cost)]

    def used_cells(self, flows: list[str]) -> dict[tuple[int, int], int | Fraction]:
        if self.is_empty:
            return {}
        used = {arc: amount(flow) for arc, flow in enumerate(flows) if flow != "0"}
        if len(flows) == self.height * self.width:
            return {divmod(arc, self.width): flow for arc, flow in used.items()}
        cells = self.cells()
        if len(cells) != len(flows):
            raise Error("it is not clear which cells of M are forbidden. Give numbers, and None for such a cell.")
        return {cells[arc]: flow for arc, flow in used.items()}

    def own_names(self) -> dict[str, dict[str, Any]]:
        sides = {"row": self.row_labels or range(self.height), "column": self.column_labels or range(self.width)}
        return {side: {cell(name): name for name in names} for side, names in sides.items()}

    def add_network(self, supplies: list[str], arcs: list[dict[str, Any]]) -> None:
        """The program reads no matrix without cells, so that goes as the network which it stands for."""
        self.options.pop("problem_as", None)
        nodes = [{"id": str(node), "supply": supply} for node, supply in enumerate(supplies)]
        self.add("problem", as_json({"nodes": nodes, "arcs": arcs}))


class TransportProblem(MatrixProblem):
    def __init__(self, a: Any, b: Any, matrix: Any, options: dict[str, Any]) -> None:
        super().__init__(matrix, options)
        a, b = ([] if masses is None else masses for masses in (a, b))
        if is_scalar(a) or is_scalar(b):
            raise Error("'a' and 'b' have a mass for each row and each column. Give lists, or None for equal masses.")
        if self.is_empty:
            self.width = self.width or (0 if self.height else len(b))
            supplies = masses_of(a, self.height, self.row_labels, "a")
            demands = masses_of(b, self.width, self.column_labels, "b")
            self.add_network([str(mass) for mass in supplies] + [str(-mass) for mass in demands], [])
        elif self.is_imprecise():
            header, *rows = self.table("transport")
            rows = [[*row, mass] for row, mass in zip(rows, masses_of(a, self.height, self.row_labels, "a"))]
            demands = masses_of(b, self.width, self.column_labels, "b")
            self.add("problem", table_file([[*header, "supply"], *rows, ["demand", *demands, ""]]))
        else:
            self.add("problem", arrays_file({"a": a, "b": b, "M": with_gaps(matrix)}))

    def add_answer(self, answer: Any) -> None:
        self.add("plan", answer if hasattr(answer, "__fspath__") else self.answer_file(answer))

    def answer_file(self, answer: Any) -> File:
        claim = self.claim(answer)
        shape = shape_of(claim.flows)
        if self.is_empty and shape and 0 in shape:
            duals = [*claim.arrays.pop("u", []), *claim.arrays.pop("v", [])]
            return Claim((), claim.totals, {"potentials": duals} if self.options.get("duals") else {}).file()
        if shape == self.shape and not self.options.get("total_only"):
            self.options.setdefault("answer_as", "plan")
        return claim.file()

    def flow(self, document: dict[str, Any]) -> Any:
        plan: list[list[int | Fraction]] = [[0] * self.width for _ in range(self.height)]
        for (row, column), flow in self.used_cells(document["flows"]).items():
            plan[row][column] = flow
        return plan


def masses_of(masses: Any, count: int, labels: list[Any] | None, name: str) -> list[Fraction]:
    """As in POT, none at all are equal ones that sum to 1."""
    listed = [Fraction(mass) for mass in nested(in_order(masses, labels, name))]
    listed = listed or [Fraction(1, count) for _ in range(count)]
    if len(listed) != count or any(mass < 0 for mass in listed):
        raise Error(f"{name} must have {count} masses, none of them negative. Correct it, or M.")
    return listed

"""The assignment problem, and the forms in which libraries return an assignment."""
import math
from collections.abc import Iterator, Mapping, Set
from fractions import Fraction
from typing import Any

from ._claims import Claim, has_arrays
from ._data import as_json, exact, float_bytes, is_array, is_missing, is_scalar, matrix_file, nested, table_file
from ._matrices import MatrixProblem
from ._program import Error, File

NO_FORM = 'an assignment is its rows and its columns. Give both, or name its form, as in answer_as="columns".'


class AssignmentProblem(MatrixProblem):
    def __init__(self, matrix: Any, options: dict[str, Any]) -> None:
        super().__init__(matrix, options)
        limit = self.options.pop("cost_limit", None)
        self.has_cost_limit = limit is not None and limit != math.inf
        if self.has_cost_limit:
            if self.options.get("unmatched") is not None or self.options.get("maximize"):
                raise Error("cost_limit is twice unmatched, for costs that are minimised. Give only unmatched=.")
            self.options["unmatched"] = Fraction(str(exact(limit))) / 2
        self.penalty = self.options.get("unmatched")
        if self.is_empty:
            self._add_without_cells()
        elif self.is_imprecise():
            self.add("matrix", table_file(self.table("assignment")))
        else:
            self.add("matrix", matrix_file(matrix))

    def _add_without_cells(self) -> None:
        """Every row or column stays out, as the units on one loop."""
        self.options.pop("unmatched", None)
        lines = self.height + self.width
        self.add_network(["0"], [{"from": "0", "to": "0", "lower": lines, "capacity": lines, "cost": str(self._fee())}])

    def _fee(self) -> Fraction:
        """What a row or column that stays out adds to the total."""
        return Fraction(str(exact(self.penalty or 0)))

    def add_answer(self, answer: Any) -> None:
        self.add("assignment", answer if hasattr(answer, "__fspath__") else self.answer_file(answer))

    def answer_file(self, answer: Any) -> File:
        self.options.setdefault("count_from", 0)
        claim = self._claim(answer)
        if self.is_empty and not isinstance(claim.flows, str):
            return self._claim_without_cells(claim).file()
        if claim.totals or claim.arrays or claim.flows is None or isinstance(claim.flows, str):
            return claim.file()
        return as_json(nested(claim.flows))

    def _claim(self, answer: Any) -> Claim:
        if answer is None or isinstance(answer, str) or is_scalar(answer) or has_arrays(answer):
            return self._without_doubt(self.claim(answer))
        if self.options.get("answer_as") == "amount-total":
            return self.claim(nested(answer))
        total, body = without_total(answer)
        totals = {} if total is None else {"total": total}
        if isinstance(body, Mapping):
            self.options["answer_as"] = "pairs"
            body = self._pairs(body)
        elif "answer_as" not in self.options:
            if total is not None and len(answer) == 3:
                return self._claim_of_lap(total, *body)
            is_pair = isinstance(body, tuple) and len(body) == 2 and not any(map(is_scalar, body))
            if not is_pair and total is None:
                raise Error(NO_FORM)
            self.options["answer_as"] = "rows-columns" if is_pair else "columns"
        claim = self.claim("optimal")
        if self.options["answer_as"] == "rows-columns" and isinstance(body, tuple):
            rows, columns = map(list, body)
            return self._without_doubt(Claim(None, totals, {"rows": rows, "columns": columns, **claim.arrays}))
        body = list(body) if isinstance(body, (Iterator, Set)) else body
        return self._without_doubt(Claim(body, totals, claim.arrays))

    def _without_doubt(self, claim: Claim) -> Claim:
        if claim.totals and self.has_cost_limit:
            raise Error("lap's total leaves out what stays unmatched, and ours does not. "
                        "Give lap's whole triple, or no total, or unmatched= in place of cost_limit=.")
        return claim

    def _claim_of_lap(self, total: Any, columns: Any, rows: Any) -> Claim:
        """lap has the column of each row and the row of each column, and a total of the pairs alone."""
        pairs = {(row, column) for row, column in enumerate(columns) if column != -1}
        if len(rows) != self.width or pairs != {(row, column) for column, row in enumerate(rows) if row != -1}:
            raise Error("in lap's (total, x, y), x and y must be the same assignment, and these are not. "
                        'For a total, rows and columns, give answer_as="rows-columns".')
        if fees := self._fee() * (self.height + self.width - 2 * len(pairs)):
            whole = Fraction(str(exact(total))) + fees
            total = type(total)(whole) if float_bytes(total) else whole
        self.options["answer_as"] = "columns"
        return Claim(list(columns), {"total": total}, self.claim("optimal").arrays)

    def _pairs(self, column_of: Mapping[Any, Any]) -> list[tuple[Any, Any]]:
        """By positions. With a frame, the dictionary may have its labels."""
        first = int(self.options["count_from"])
        labels = self.column_labels or []
        pairs = [(row, column) for row, column in column_of.items()
                 if not is_missing(column) and (column != first - 1 or column in labels)]
        meaning = self.options.pop("node_ids", None)
        if self.row_labels is None or meaning == "positions":
            return pairs
        rows = {name: place for place, name in enumerate(self.row_labels, first)}
        columns = {name: place for place, name in enumerate(labels, first)}
        if not all(row in rows and column in columns for row, column in pairs):
            raise Error('the dictionary has a label that M lacks. If it has positions, give node_ids="positions".')
        places = [(rows[row], columns[column]) for row, column in pairs]
        may_be_places = all(row in rows.values() and column in columns.values() for row, column in pairs)
        if meaning is None and may_be_places and set(places) != set(pairs):
            raise Error('the dictionary may have labels or positions. Give node_ids="names", or "positions".')
        return places

    def _claim_without_cells(self, claim: Claim) -> Claim:
        form = self.options.pop("answer_as", None)
        duals = [value for name in ("u", "v") for value in claim.arrays.pop(name, [])]
        if self.options.get("duals") and (duals or self.height + self.width):
            raise Error("M has no cells, so there are no dual values to judge. Leave out duals=.")
        none = (None, str(int(self.options["count_from"]) - 1)) if form in ("columns", "rows") else ()
        lists = [*claim.arrays.values(), *([] if claim.flows is None else [claim.flows])]
        if any(entry != [] and entry not in none for entries in lists for entry in nested(list(entries))):
            raise Error(f"M is {self.height} × {self.width}, so nothing can be assigned. Give an empty assignment.")
        potentials = {"potentials": [0]} if self.options.get("duals") else {}
        return Claim([self.height + self.width], claim.totals, potentials)

    def cells(self) -> list[tuple[int, int]]:
        if not hasattr(self.matrix, "tocsr"):
            return super().cells()
        stored = self.matrix.tocsr(copy=True)
        stored.sum_duplicates()
        stored = stored.tocoo()
        entries = zip(stored.row.tolist(), stored.col.tolist(), stored.data.tolist())
        return [(row, column) for row, column, cost in entries if cost != 0 and math.isfinite(cost)]

    def flow(self, document: dict[str, Any]) -> Any:
        return {row: column for row, column in self.used_cells(document["flows"])}


def without_total(answer: Any) -> tuple[Any, Any]:
    """The number that a tuple has before or after its arrays, or None; and the rest."""
    if isinstance(answer, tuple) and len(answer) in (2, 3):
        for total, rest in ((answer[0], answer[1:]), (answer[-1], answer[:-1])):
            if is_scalar(total) and all(is_array(part) or isinstance(part, Mapping) for part in rest):
                return total, rest[0] if len(rest) == 1 else rest
    return None, answer

"""Exact verdicts on flows, transport plans and assignments.

The iflow program judges; this module carries data to it and back.
Any option of the program is a keyword: `tolerance=1e-12` is `--tolerance 1e-12`, and `maximize=True` is `--maximize`.
"""
from . import strategies
from ._auditing import Audit, audit
from ._hunting import Case, hunt
from ._program import Error
from ._results import AssignmentSolution, Comparison, Explanation, Judgement, Solution, TransportSolution
from ._shrinking import shrink
from ._verifying import (compare, explain, solve, solve_assignment, solve_transport, verify, verify_assignment,
                         verify_transport)

__all__ = [
    "AssignmentSolution", "Audit", "Case", "Comparison", "Error", "Explanation", "Judgement", "Solution",
    "TransportSolution",
    "audit", "compare", "explain", "hunt", "shrink", "solve", "solve_assignment", "solve_transport", "strategies",
    "verify", "verify_assignment", "verify_transport",
]

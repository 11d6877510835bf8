"""Exact verdicts on flows, transport plans and assignments.

The iflow program judges; this module carries data to it and back.
Any option of the program is a keyword: `tolerance=1e-12` is `--tolerance 1e-12`, and `maximize=True` is `--maximize`.
"""
from . import strategies
from ._auditing import Audit, audit
from ._hunting import Case, hunt
from ._program import Error
from ._shrinking import shrink
from ._verifying import Judgement, Solution, solve, verify, verify_assignment, verify_transport

__all__ = [
    "Audit", "Case", "Error", "Judgement", "Solution",
    "audit", "hunt", "shrink", "solve", "strategies", "verify", "verify_assignment", "verify_transport",
]

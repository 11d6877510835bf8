"""Times the Python module's verdicts on assignments, and prints a Markdown table."""
import statistics
import time

import numpy
from scipy.optimize import linear_sum_assignment

import iflow


def milliseconds(side: int, calls: int) -> float:
    costs = numpy.random.default_rng(1).random((side, side))
    rows, columns = linear_sum_assignment(costs)
    times = []
    for _ in range(calls):
        start = time.perf_counter()
        assert iflow.verify_assignment(costs, rows, columns)
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times)


if __name__ == "__main__":
    print("| Side | Calls | Milliseconds each |\n|--:|--:|--:|")
    for side, calls in ((6, 2000), (100, 200), (2000, 9)):
        print(f"| {side:,} | {calls:,} | {milliseconds(side, calls):.2f} |")

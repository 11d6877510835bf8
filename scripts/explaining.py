"""Times `iflow explain` on plans of about 5,000 arcs, and prints a Markdown table.

    python3 scripts/explaining.py [PROGRAM]
"""
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from random import Random

RUNS = 3


def network(nodes: int, dearest: int, widest: int | None = None) -> str:
    """A ring that can carry everything, and random chords. A tenth of the nodes supply, and a tenth demand."""
    draw = Random(1)
    lines = [f"p {'min' if widest is None else 'imin'} {nodes} 5000"]
    for node in range(1, nodes // 10):
        lines += [f"n {node} 50", f"n {nodes + 1 - node} -50"]
    for arc in range(5000):
        head, capacity = ((arc + 1) % nodes + 1, 50 * nodes) if arc < nodes else (draw.randint(1, nodes), 99)
        width = "" if widest is None else draw.randint(0, widest)
        lines.append(f"a {arc % nodes + 1} {head} 0 {capacity} {draw.randint(min(1, dearest), dearest)} {width}")
    return "\n".join(lines)


def assignment(dearest: int) -> str:
    draw = Random(1)
    return json.dumps([[draw.randint(1, dearest) for _ in range(71)] for _ in range(71)])


def seconds(command: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    return time.perf_counter() - start


def main(program: str) -> None:
    plans = {
        "1,000 nodes": network(1000, 9999),
        "4,000 nodes": network(4000, 9999),
        "1,000 nodes, intervals in the real order": network(1000, 999, 333),
        "1,000 nodes, costs of 1 or 2": network(1000, 2),
        "1,000 nodes, every cost 0": network(1000, 0),
        "An assignment of 71 a side": assignment(9999),
        "The same, every cost 1": assignment(1),
    }
    print("| Plan | Seconds |\n|---|--:|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "plan")
        for name, text in plans.items():
            path.write_text(text + "\n")
            times = [seconds([program, "explain", str(path), "--order", "real", "--json"]) for _ in range(RUNS)]
            print(f"| {name} | {statistics.median(times):.2f} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "artifacts/iflow/iflow")

"""Has real libraries write seeded problems and answers, and holds iflow's verdicts on those files against the truth.

A false verdict that names no assumption fails. A refusal does not, but most right answers must be accepted.
"""
import argparse
import shlex
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from random import Random
from textwrap import indent

from answer_writers import ANSWER_WRITERS
from problem_writers import PROBLEM_WRITERS, nested
from trials import REFUSED, YES, Outcome, draw_trial, judge
from writing import write_files

LEAST_ACCEPTED_PERCENT = 85
WRITER_NAMES = [writer.name for writer in PROBLEM_WRITERS] + [writer.name for writer in ANSWER_WRITERS]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the iflow to test")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=10000, help="the number of verdicts")
    parser.add_argument("--only", metavar="WRITER", choices=WRITER_NAMES, help="use this writer in every trial")
    parser.add_argument("--keep", metavar="DIR", type=Path, help="leave the files in this folder")
    parser.add_argument("--refusals", action="store_true", help="also print the right answers that are not accepted")
    return parser.parse_args()


def run_trials(arguments: argparse.Namespace, folder: Path) -> list[Outcome]:
    # Each trial has a generator of its own, so a smaller count repeats the first trials of a larger one.
    trials = [
        draw_trial(Random(f"{arguments.seed} {index}"), arguments.only, folder / str(index))
        for index in range(arguments.count)
    ]
    write_files({path: content for trial in trials for path, content in trial.contents().items()}, folder)
    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(lambda trial: judge(arguments.program, trial), trials))


def text_of(path: Path) -> str:
    content = path.read_bytes()
    return "(binary)" if b"\0" in content else content.decode().rstrip("\n")


def print_outcome(outcome: Outcome) -> None:
    trial, answer, problem = outcome.trial, outcome.trial.answer, outcome.trial.answer.problem
    heading = f"FAILED, {outcome.fault}" if outcome.fault else "Not accepted"
    print(f"{heading}: iflow {shlex.join(trial.arguments())}")
    print(f"  Problem: {problem.kind}, rows {problem.rows}, columns {problem.columns}, costs {nested(problem)}")
    print(f"  Answer:  {'right' if answer.is_right else 'wrong'}; {answer.origin} {answer.flows}, total {answer.total}")
    print(f"  iflow:   {outcome.said}")
    for path in (trial.problem_file, trial.answer_file):
        print(f"  {path.name}")
        print(indent(text_of(path), "    | ", lambda _: True))
    print()


def print_row(name: str, outcomes: list[Outcome]) -> None:
    exit_codes = [outcome.exit_code for outcome in outcomes if outcome.trial.answer.is_right]
    rate = f"{exit_codes.count(YES) / len(exit_codes):.0%}" if exit_codes else "-"
    failed = sum(outcome.fault is not None for outcome in outcomes)
    print(f"{name:30}{len(outcomes):9}{failed:9}{len(exit_codes):9}{exit_codes.count(REFUSED):9}{rate:>9}")


def print_table(outcomes: list[Outcome]) -> None:
    print(f"{'Writer':30}", *(f"{title:>8}" for title in ("trials", "failed", "right", "refused", "accepted")))
    for name in WRITER_NAMES:
        own = [each for each in outcomes if name in (each.trial.problem_writer.name, each.trial.answer_writer.name)]
        if own:
            print_row(name, own)
    print_row("All", outcomes)


def report(outcomes: list[Outcome], with_refusals: bool) -> bool:
    """Prints the smallest failures first. The share of right answers that are accepted counts as one more test."""
    right = [outcome for outcome in outcomes if outcome.trial.answer.is_right]
    unaccepted = [outcome for outcome in right if outcome.exit_code != YES]
    failures = [outcome for outcome in outcomes if outcome.fault]
    shown = failures + [outcome for outcome in unaccepted if with_refusals and not outcome.fault]
    for outcome in sorted(shown, key=lambda outcome: len(outcome.trial.answer.problem.cells)):
        print_outcome(outcome)
    print_table(outcomes)

    accepted = len(right) - len(unaccepted)
    are_too_few = 100 * accepted < LEAST_ACCEPTED_PERCENT * len(right)
    share = f"{accepted} of {len(right)} right answers are accepted, and {LEAST_ACCEPTED_PERCENT}% must be."
    print(f"\nFAILED: {share}" if are_too_few else f"\n{share}")
    failed = len(failures) + are_too_few
    print(f"{len(outcomes) + 1 - failed} passed, {failed} failed")
    return failed == 0


def main() -> int:
    arguments = parse_arguments()
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        return 0 if report(run_trials(arguments, folder), arguments.refusals) else 1


if __name__ == "__main__":
    sys.exit(main())

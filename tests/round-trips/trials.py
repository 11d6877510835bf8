"""A trial is a problem and an answer, each with a writer. Its outcome is iflow's verdict, held against the truth."""
import json
import subprocess
from dataclasses import dataclass
from pathlib import Path
from random import Random

from answer_writers import ANSWER_WRITERS
from answers import Answer, draw_answer
from problem_writers import PROBLEM_WRITERS
from problems import Problem, draw_problem
from writing import Content, Writer

YES, NO, REFUSED = 0, 1, 2
SECONDS_FOR_A_VERDICT = 60


@dataclass(frozen=True)
class Trial:
    answer: Answer
    problem_writer: Writer[Problem]
    answer_writer: Writer[Answer]
    problem_file: Path
    answer_file: Path

    def contents(self) -> dict[Path, Content]:
        return {
            self.problem_file: self.problem_writer.write(self.answer.problem),
            self.answer_file: self.answer_writer.write(self.answer),
        }

    def arguments(self) -> list[str]:
        options = self.problem_writer.options(self.answer.problem) + self.answer_writer.options(self.answer)
        return ["verify", str(self.problem_file), str(self.answer_file), *options]


@dataclass(frozen=True)
class Outcome:
    trial: Trial
    exit_code: int | None
    said: str
    fault: str | None = None


def draw_trial(random: Random, only: str | None, stem: Path) -> Trial:
    """Draws until two writers can express the problem and the answer, and the first shows all that the second needs."""
    while True:
        problem = draw_problem(random)
        answer = draw_answer(random, problem)
        problem_writers = [writer for writer in PROBLEM_WRITERS if writer.fits(problem)]
        answer_writers = [writer for writer in ANSWER_WRITERS if writer.fits(answer)]
        couples = [
            (first, second) for first in problem_writers for second in answer_writers
            if second.context in first.context and only in (None, first.name, second.name)
        ]
        if couples:
            first, second = random.choice(couples)
            return Trial(answer, first, second, Path(f"{stem}.{first.name}"), Path(f"{stem}.{second.name}"))


def judge(program: str, trial: Trial) -> Outcome:
    command = [program, *trial.arguments(), "--json"]
    try:
        run = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=SECONDS_FOR_A_VERDICT)
    except subprocess.TimeoutExpired:
        return Outcome(trial, None, "", "a hang")
    if run.returncode == REFUSED and "error: " in run.stderr:
        return Outcome(trial, REFUSED, run.stderr.strip())
    if run.returncode not in (YES, NO):
        return Outcome(trial, run.returncode, run.stdout + run.stderr, f"exit {run.returncode}")
    try:
        result = json.loads(run.stdout)
    except json.JSONDecodeError:
        return Outcome(trial, run.returncode, run.stdout + run.stderr, "no verdict")

    said = f"{result['verdict']}: {result['reason']}; read as {result.get('read')}"
    if result["assumed"] or (run.returncode == YES) == trial.answer.is_right:
        return Outcome(trial, run.returncode, said)
    return Outcome(trial, run.returncode, said, "a false yes" if run.returncode == YES else "a false no")

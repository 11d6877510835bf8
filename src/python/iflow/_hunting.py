"""Hunts a function, and holds what that finds."""
import json
import os
import tempfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

from ._calling import Signature
from ._program import Error, folder_of, output
from ._running import Run

# A case has problem.min alone if that is just what was sent.
SENT_FILES = ("sent.json", "sent.txt", "sent.min", "problem.min")


class Case:
    """A small problem on which the function fails. `function(*case)` calls it on that again."""

    def __init__(self, folder: Path, signature: Signature) -> None:
        self._files = {file.name: file.read_bytes() for file in folder.iterdir()}
        self._sent = next(self._files[name] for name in SENT_FILES if name in self._files).decode()
        self._signature = signature
        self.name = folder.name
        self.record: dict[str, Any] = json.loads(self._files["case.json"])
        self.failure: str = self.record["failure"]

    @property
    def arguments(self) -> tuple[Any, ...]:
        """New objects each time: (graph,), (graph, source, sink), (a, b, M) or (M,)."""
        return self._signature.arguments(self._sent)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.arguments)

    def __repr__(self) -> str:
        return f"<Case {self.name}: {self.record['summary']}>"

    def __str__(self) -> str:
        def shown(name: str, value: Any) -> str:
            if name == "graph":
                return f"  nodes = {list(value.nodes(data=True))}\n  edges = {list(value.edges(data=True))}"
            return f"  {name} = {value.tolist() if hasattr(value, 'tolist') else value}"

        arguments = map(shown, self._signature.names, self.arguments)
        return "\n".join([f"{self.failure}: {self.record['summary']}", *arguments])

    def export(self, to: str = "pytest") -> str:
        """A test that stands alone, or any other format of `iflow export`."""
        with folder_of(self._files) as folder:
            return output(["export", ".", f"--to={to}"], folder)

    def save(self, parent: str | os.PathLike[str]) -> Path:
        """Writes its folder, for `iflow replay`, and returns that."""
        folder = Path(parent, self.name)
        folder.mkdir(parents=True, exist_ok=True)
        for name, content in self._files.items():
            (folder / name).write_bytes(content)
        return folder


def hunt(function: Callable[..., Any], shape: str | None = None, count: int = 1, seconds: float = 10, *,
         multigraph: bool = False, out: str | os.PathLike[str] | None = None, **options: Any) -> list[Case]:
    """Searches for problems on which a function fails. The list is empty if it found none.

    The function is function(graph); function(graph, source, sink) with shape="max-flow";
    function(a, b, M) with shape="transport"; or function(M) with shape="assignment".
    It returns an answer that the verifying functions take, or only a total.
    It returns None for an infeasible problem, or raises as networkx and SciPy do. NotImplementedError declines.
    With duals=True, a function of a matrix returns POT's (plan, log), whose u and v must prove the optimum.
    An undecided hunt is an Error.
    """
    never = never_sent(options.pop("without", None), multigraph)
    run = Run(function, shape, multigraph, {"shrink_seconds": 3, **options})
    run.settings.update(count=count, seconds=seconds, without=never)
    with tempfile.TemporaryDirectory(prefix="iflow-") as folder:
        code, document = run.document("hunt", Path(folder))
        if code == 3:
            raise Error(f"the hunt is undecided: of {document['attempts']} attempts, "
                        f"{document['declined']} were declined, "
                        f"and {document['undecided']} could not be judged. {run.errors}".strip())
        return cases_of(run, [Path(folder, found["folder"]) for found in document["cases"]], out)


def never_sent(without: str | Iterable[str] | None, multigraph: bool) -> list[str]:
    """What the user refuses, and what a graph cannot hold."""
    never = ["lower-bounds"] if multigraph else ["lower-bounds", "parallel-arcs"]
    return [*never, without] if without and isinstance(without, str) else [*never, *(without or [])]


def cases_of(run: Run, folders: list[Path], out: str | os.PathLike[str] | None) -> list[Case]:
    """Nothing is saved until each hang is known to be the function's own."""
    cases = [Case(folder, run.signature) for folder in folders]
    for case in cases:
        if case.failure == "timeout":
            run.require_own_hang(case._sent)
    if out is not None:
        for case in cases:
            case.save(out)
    return cases

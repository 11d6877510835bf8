"""Runs a command of the program with a function as its solver."""
import json
import os
import signal
import socket
import subprocess
import warnings
from collections.abc import Callable
from importlib import import_module, util
from pathlib import Path
from typing import Any

from ._calling import Signature
from ._forking import keeps_computing, relay_command, serve
from ._program import Error, complaint, environment, find, flags
from ._threads import LOST_THREADS, stop_openmp

UNFIT_INPUTS: dict[str | None, str] = {
    "transport": "the masses do not balance. If they are only rounded, give a tolerance, such as 1e-12.",
    "max-flow": "a maximum flow needs edges that each have a capacity, and nodes without a demand. Change the graph.",
}


class Run:
    """One hunt, audit or shrinking. It reads its `files` in the folder, and its cases are in `cases` there."""

    def __init__(self, function: Callable[..., Any], shape: str | None, multigraph: bool,
                 options: dict[str, Any]) -> None:
        self.signature = Signature(shape, multigraph, bool(options.get("maximize")), options.get("answer_as"),
                                   bool(options.get("duals")))
        require_means(function, self.signature)
        self.name = getattr(function, "__name__", "").strip("<>") or "function"
        self.settings = {"solver_name": self.name, "solver_timeout": 1, **options}
        self.settings.update(shape=shape, send=self.signature.form)
        if shape == "assignment":
            self.settings.setdefault("count_from", 0)
        self.files: list[str] = []
        self.errors = ""
        self._function = function
        self._has_lost_threads = False
        self._is_openmp_stopped = True

    def document(self, command: str, folder: Path, tick: Callable[[], None] = lambda: None) -> tuple[int, Any]:
        """The exit code and the JSON."""
        try:
            return self._document(command, folder, tick)
        except Error as error:
            # Wrong answers may fit several forms. An assignment is then rows and columns, as SciPy has it.
            if "fit several forms" not in str(error) or "answer_as='rows-columns'" not in str(error):
                raise
        self.settings["answer_as"] = "rows-columns"
        return self._document(command, folder, tick)

    def _document(self, command: str, folder: Path, tick: Callable[[], None]) -> tuple[int, Any]:
        output = folder / "result.json"
        errors = folder / "errors.txt"
        address = str(folder / "s")
        line = [find(), command, *self.files, "--resident", "--solver", relay_command(address)]
        line += ["--out=cases", "--json", *flags(self.settings)]
        Path(address).unlink(missing_ok=True)
        self._is_openmp_stopped = stop_openmp()
        with socket.socket(socket.AF_UNIX) as listener, output.open("wb") as stdout, errors.open("wb") as stderr:
            listener.bind(address)
            listener.listen()
            with subprocess.Popen(line, cwd=folder, env=environment(), stdin=subprocess.DEVNULL,
                                  stdout=stdout, stderr=stderr) as program:
                try:
                    self._has_lost_threads = serve(listener, program, self._reply, tick)
                finally:
                    program.send_signal(signal.SIGINT)
        self.errors = errors.read_text(encoding="utf-8")
        if program.returncode not in (0, 1, 3) or not output.stat().st_size:
            raise self._complaint()
        return program.returncode, json.loads(output.read_bytes())

    def require_own_hang(self, sent: str) -> None:
        """A function that waits for a thread which the fork lacks is not to blame."""
        if not self._has_lost_threads:
            return
        # OpenMP can be set to spin while it waits.
        seconds = float(self.settings["solver_timeout"] or 1)
        easy = self.signature.easy_problem
        if not self._is_openmp_stopped or not keeps_computing(self._reply, easy, sent, seconds):
            raise Error(f"undecided: the function gave no answer to a problem. {LOST_THREADS}")
        warnings.warn("The function hangs while it computes, in a fork that lacks this interpreter's other threads. "
                      "If it uses those, confirm the case in a new interpreter.", stacklevel=4)

    def _reply(self, sent: str) -> str:
        return self.signature.reply(self._function, sent)

    def _complaint(self) -> Error:
        """The program's advice on what to print is for an adapter, and no use to a function's author."""
        reason, _, advice = str(complaint(self.errors)).partition(" It must print ")
        if reason.startswith("the solver prints no dual values"):
            return Error("the function returns no dual values. "
                         'Have it return (plan, {"u": u, "v": v}), as POT does with log=True; or leave out duals.')
        if "holds only problems of the shape" in reason and self.signature.shape in UNFIT_INPUTS:
            return Error(UNFIT_INPUTS[self.signature.shape])
        if not advice.startswith("a line 'end'"):
            return Error(reason)
        if self._has_lost_threads:
            return Error(f"undecided: the function gave no answer to a trivial problem. {LOST_THREADS}")
        return Error(f"{reason} If the function is only slow, raise solver_timeout.")


def require_means(function: Any, signature: Signature) -> None:
    if not callable(function):
        raise Error(f"a function is needed here, and not a {type(function).__name__}. Wrap the call in a lambda.")
    if not hasattr(os, "fork"):
        raise Error("hunting a function needs fork, which this system lacks. "
                    "Use WSL, or run 'iflow hunt --resident' with an adapter.")
    if signature.duals and signature.form != "matrix":
        raise Error('duals=True is for a function of a matrix. Give shape="transport" or "assignment".')
    library = "networkx" if "graph" in signature.names else "numpy"
    if util.find_spec(library):
        # Imported once here, and not in each fork.
        import_module(library)
    elif library == "networkx":
        raise Error('a function of a graph needs networkx. Install that, or give shape="transport" or "assignment".')

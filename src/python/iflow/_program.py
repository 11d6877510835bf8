"""Finds the iflow program and runs it."""
import json
import os
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any, BinaryIO
from urllib.parse import unquote, urlparse

from ._resident import exchange

# A file's bytes, or what writes them. A large array goes straight from its own memory.
File = bytes | Callable[[BinaryIO], object]

PACKAGES = Path(__file__).resolve().parent.parent

# Beyond this, a file on the disk is as quick, and a process of its own gives its memory back.
MOST_BYTES_PIPED = 1 << 20


class Error(Exception):
    """Bad input, a missing program, or a question that the program left undecided."""


def installation() -> metadata.Distribution | None:
    """The one that this very module came with. It has none in a checkout."""
    beside = metadata.distributions(name="impreciseflow", path=[str(PACKAGES)])
    return next(iter(beside), None)


def bundled() -> list[Path]:
    """Where the wheel's program is: as pip recorded it, or where --target moved it afterwards."""
    installed = installation()
    if installed is None:
        return []
    # From Python 3.12 on, a file that was moved is no longer listed.
    names = ("iflow", "iflow.exe")
    recorded = [PACKAGES / file for file in installed.files or [] if file.name in names]
    return [*(PACKAGES / "bin" / name for name in names), *recorded]


def checkouts() -> list[Path]:
    """The one that this file is in, and the one that pip installed it from."""
    installed = installation()
    origin = json.loads((installed and installed.read_text("direct_url.json")) or "{}").get("url", "")
    starts = [Path(__file__).resolve()]
    if origin.startswith("file:"):
        starts.append(Path(unquote(urlparse(origin).path)))
    folders = [folder for start in starts for folder in (start, *start.parents)]
    return [folder for folder in folders if (folder / "ImpreciseFlow.Exact.sln").exists()]


def candidates() -> Iterator[str]:
    yield from map(str, bundled())
    yield "iflow"
    yield from (str(folder / "iflow") for folder in checkouts())


def find() -> str:
    return found_by(os.environ.get("IFLOW"), os.environ.get("PATH"))


@cache
def found_by(named: str | None, _path: str | None) -> str:
    """Looking takes longer than a verdict, so it is done again only if one of the two variables changes."""
    if named:
        if found := shutil.which(named):
            return os.path.abspath(found)
        raise Error(f"IFLOW is {named!r}, which is no program. "
                    "Set it to the iflow in a checkout of ImpreciseFlow.Exact, or unset it.")
    for candidate in candidates():
        if found := shutil.which(candidate):
            return os.path.abspath(found)
    raise Error("the iflow program was not found. Install the wheel of a release, which has it inside; "
                "or install the .NET 10 SDK, and then this module again; or name the program in IFLOW.")


def environment() -> dict[str, str]:
    """The program then spells its settings as keywords, in errors and advice."""
    return {**os.environ, "IFLOW_SPELLING": "python"}


def flags(options: dict[str, Any]) -> list[str]:
    def spelt(name: str, value: Any) -> str:
        flag = "--" + name.replace("_", "-")
        if value is True:
            return flag
        if isinstance(value, (list, tuple, set)):
            return f"{flag}={','.join(map(str, value))}"
        return f"{flag}={value}"

    return [spelt(name, value) for name, value in options.items() if value is not None and value is not False]


def complaint(errors: str) -> Error:
    lines = [line.removeprefix("error: ") for line in errors.splitlines() if not line.startswith("note: ")]
    return Error("\n".join(lines))


def write(content: File, stream: BinaryIO) -> None:
    if isinstance(content, bytes):
        stream.write(content)
    else:
        content(stream)


@contextmanager
def folder_of(files: Mapping[str, File]) -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="iflow-") as folder:
        for name, content in files.items():
            with Path(folder, name).open("wb") as stream:
                write(content, stream)
        yield Path(folder)


def output(arguments: list[str], folder: Path) -> str:
    """Runs a command in a process of its own."""
    command = [find(), *arguments]
    try:
        run = subprocess.run(command, cwd=folder, env=environment(), stdin=subprocess.DEVNULL,
                             capture_output=True, encoding="utf-8")
    except (OSError, ValueError) as error:
        raise Error(f"iflow could not be run: {error}. Check the keywords' values.") from error
    return checked(run.returncode, run.stdout, run.stderr)


def checked(code: int, printed: str, said: str) -> str:
    if code not in (0, 1, 3) or not printed:
        raise complaint(said or f"iflow ended with the code {code}, and said nothing.")
    return printed


def run(arguments: list[str], files: Mapping[str, File], wanted: str) -> tuple[str, str]:
    """What a command prints, and the one file that it writes.

    The resident program has no disk and no clock, and starts no other. What needs those, or is large, gets a process
    of its own.
    """
    words = "\0".join(arguments)
    small = {name: file for name, file in files.items() if isinstance(file, bytes) and len(file) <= MOST_BYTES_PIPED}
    if len(small) == len(files) and words.count("\0") < len(arguments):
        parts = [part for name, file in small.items() for part in (name.encode(), file)]
        reply = exchange(find(), [words.encode(errors="replace"), *parts])
        if reply and reply[3::2] in ([], [wanted.encode()]):
            printed = checked(reply[0][0], reply[1].decode(), reply[2].decode())
            return printed, reply[4].decode()
    with folder_of(files) as folder:
        return output(arguments, folder), (folder / wanted).read_text(encoding="utf-8")


def call(arguments: list[str], files: Mapping[str, File]) -> tuple[dict[str, Any], str]:
    """Runs a command on files by their names, and gives its answer as JSON and in words."""
    printed, words = run([*arguments, "--json", "--text=words"], files, "words")
    return json.loads(printed), words.rstrip()


def page(arguments: list[str], files: Mapping[str, File]) -> str:
    """The command's report, as HTML."""
    return run([*arguments, "--report=page.html"], files, "page.html")[1]

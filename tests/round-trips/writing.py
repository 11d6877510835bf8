"""What a writer is, and how its output reaches a file."""
import io
import json
import subprocess
from dataclasses import dataclass
from enum import Flag, auto
from fractions import Fraction
from pathlib import Path
from typing import Any, Callable, Generic, TypeVar

HERE = Path(__file__).resolve().parent
R = ("Rscript", "--vanilla", str(HERE / "write.R"))
OCTAVE = ("octave-cli", "--norc", "--no-history", "--quiet", str(HERE / "write.m"))

Subject = TypeVar("Subject")


class Context(Flag):
    """What a problem's file shows, and an answer's file may rely on."""

    NONE = 0
    LABELS = auto()
    NODE_ORDER = auto()
    ARC_ORDER = auto()
    GRAPH_ORDER = auto()  # The arcs as networkx lists them, tail by tail.


@dataclass(frozen=True)
class Statement:
    """Code for R or Octave that prints a file, with the data from which its script makes the variables."""

    interpreter: tuple[str, ...]
    code: str
    data: dict[str, Any]


Content = str | bytes | Statement


@dataclass(frozen=True)
class Writer(Generic[Subject]):
    name: str
    write: Callable[[Subject], Content]
    fits: Callable[[Subject], bool]
    context: Context
    options: Callable[[Subject], list[str]]


def writers(
    fits: Callable[[Subject], bool],
    context: Context,
    table: dict[str, Callable[[Subject], Content]],
    options: Callable[[Subject], list[str]] = lambda _: [],
) -> list[Writer[Subject]]:
    return [Writer(name, write, fits, context, options) for name, write in table.items()]


def number(value: Fraction) -> int | float:
    return int(value) if value.denominator == 1 else float(value)


def saved(save: Callable[..., object], *arguments: object, **keywords: object) -> bytes:
    """What a function writes to the file that is its first argument."""
    file = io.BytesIO()
    save(file, *arguments, **keywords)
    return file.getvalue()


def write_files(contents: dict[Path, Content], folder: Path) -> None:
    """Starts each interpreter once, for all of its files."""
    jobs: dict[tuple[str, ...], list[str]] = {}
    for path, content in contents.items():
        if isinstance(content, Statement):
            job = {"file": str(path), "code": content.code, **content.data}
            jobs.setdefault(content.interpreter, []).append(json.dumps(job))
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
    for interpreter, lines in jobs.items():
        listing = folder / f"{interpreter[0]}.jsonl"
        listing.write_text("\n".join(lines))
        subprocess.run([*interpreter, str(listing)], check=True, timeout=600, stdin=subprocess.DEVNULL)

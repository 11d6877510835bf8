"""Keeps the program running between calls, and talks to it over its pipes. Resident.cs has the protocol.

A process serves one call at a time, so threads that call at once get one each. It ends when its input does, which the
system sees to however Python ends.
"""
import atexit
import os
import struct
import subprocess
import threading
from collections.abc import Sequence
from contextlib import suppress
from typing import IO, cast

MOST_IDLE = os.cpu_count() or 1


class Ended(Exception):
    """The program ended before it had replied."""


class Resident:
    def __init__(self, program: str) -> None:
        self.program = program
        # A fork in between would inherit pipes that it does not know to close.
        with starting:
            # In a session of its own, Ctrl+C reaches only Python. Unbuffered, a fork can close the pipes harmlessly.
            self._process = subprocess.Popen([program, "--serve-python"], bufsize=0, start_new_session=True,
                                             stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                                             cwd=os.path.abspath(os.sep))
            self._input = cast(IO[bytes], self._process.stdin)
            self._output = cast(IO[bytes], self._process.stdout)
            running.add(self)

    def exchange(self, parts: Sequence[bytes]) -> list[bytes]:
        sized = (piece for part in parts for piece in (struct.pack("<i", len(part)), part))
        self._write(b"".join([struct.pack("<i", len(parts)), *sized]))
        return [self._read(self._number()) for _ in range(self._number())]

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()
        self._close()

    def disown(self) -> None:
        """In a fork: the process stays the parent's."""
        self._process.returncode = 0
        self._close()

    def _close(self) -> None:
        self._input.close()
        self._output.close()
        running.discard(self)

    def _write(self, content: bytes) -> None:
        rest = memoryview(content)
        try:
            while rest:
                rest = rest[self._input.write(rest):]
        except (BrokenPipeError, ConnectionResetError) as error:
            raise Ended from error

    def _number(self) -> int:
        return int.from_bytes(self._read(4), "little")

    def _read(self, count: int) -> bytes:
        pieces = []
        while count:
            piece = self._output.read(min(count, 1 << 20))
            if not piece:
                raise Ended
            pieces.append(piece)
            count -= len(piece)
        return b"".join(pieces)


starting = threading.RLock()
running: set[Resident] = set()
idle: list[Resident] = []


def exchange(program: str, parts: Sequence[bytes]) -> list[bytes]:
    """The reply. It is empty if the request needs a process of its own, which also shows why one has died."""
    try:
        resident = take(program)
    except OSError:
        return []
    try:
        reply = resident.exchange(parts)
    except Ended:
        resident.stop()
        return []
    except BaseException:
        # Its reply would be taken for that of the next call.
        resident.stop()
        raise
    if len(idle) >= MOST_IDLE:
        resident.stop()
    else:
        idle.append(resident)
    return reply


def take(program: str) -> Resident:
    with suppress(IndexError):
        while (resident := idle.pop()).program != program:
            resident.stop()
        return resident
    return Resident(program)


def stop_idle() -> None:
    with suppress(IndexError):
        while True:
            idle.pop().stop()


def disown_all() -> None:
    starting.release()
    idle.clear()
    for resident in list(running):
        resident.disown()


atexit.register(stop_idle)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=starting.acquire, after_in_parent=starting.release, after_in_child=disown_all)

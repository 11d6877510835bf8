"""Serves the resident protocol from forks of this interpreter.

So the function may be a lambda, and may hang or kill its process.
"""
import contextlib
import faulthandler
import os
import select
import shlex
import signal
import socket
import subprocess
import sys
import time
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import NoReturn

from ._threads import has_other_threads, is_computing

POLL_SECONDS = 0.01
SAMPLES = 20
LONGEST_START_SECONDS = 10


def relay_command(address: str) -> str:
    return "exec " + shlex.join([sys.executable, "-I", "-S", str(Path(__file__).with_name("_relay.py")), address])


def serve(listener: socket.socket, program: "subprocess.Popen[bytes]", reply: Callable[[str], str],
          tick: Callable[[], None]) -> bool:
    """Forks a worker for each relay that connects, until the program ends. True if some fork left threads behind.

    Whichever of the two goes first takes the other with it.
    """
    workers: dict[socket.socket, int] = {}
    has_lost_threads = False
    try:
        while program.poll() is None:
            tick()
            ready = select.select([listener, *workers], [], [], POLL_SECONDS)[0]
            for relay in list(workers):
                if relay in ready:
                    kill(workers[relay])
                ended, status = os.waitpid(workers[relay], 0 if relay in ready else os.WNOHANG)
                if ended:
                    del workers[relay]
                    with relay, contextlib.suppress(OSError):
                        relay.send(str(os.waitstatus_to_exitcode(status)).encode())
            if listener in ready:
                relay = listener.accept()[0]
                streams = socket.recv_fds(relay, 1, 3)[1]
                worker = os.fork()
                if worker == 0:
                    work(streams, [listener, relay, *workers], reply)
                workers[relay] = worker
                has_lost_threads |= has_other_threads()
                for stream in streams:
                    os.close(stream)
    finally:
        for relay, worker in workers.items():
            kill(worker)
            os.waitpid(worker, 0)
            relay.close()
    return has_lost_threads


def keeps_computing(reply: Callable[[str], str], easy: str, sent: str, seconds: float) -> bool:
    """Whether a fork is at work on a problem after that time, and not waiting.

    It answers an easy one first, since a lazy import computes too.
    """
    heard, told = os.pipe()
    worker = os.fork()
    if worker == 0:
        try:
            with open(os.devnull, "w") as nowhere:
                set_apart(nowhere.fileno())
                reply(easy)
                os.write(told, b"!")
                reply(sent)
        finally:
            os._exit(0)
    os.close(told)
    try:
        if not select.select([heard], [], [], seconds + LONGEST_START_SECONDS)[0]:
            return False
        time.sleep(seconds)
        busy = 0
        for _ in range(SAMPLES):
            time.sleep(POLL_SECONDS)
            busy += is_computing(worker)
        return busy >= SAMPLES - 1
    finally:
        os.close(heard)
        kill(worker)
        os.waitpid(worker, 0)


def set_apart(errors: int) -> None:
    """Gives a fork a process group of its own, and sends all that it prints to one stream."""
    os.setpgid(0, 0)
    faulthandler.disable()
    os.dup2(errors, 1)
    os.dup2(errors, 2)
    sys.stdout = sys.stderr = open(errors, "w", buffering=1, errors="replace")


def kill(worker: int) -> None:
    """With whatever it has started."""
    for send in (os.kill, os.killpg):
        with contextlib.suppress(OSError):
            send(worker, signal.SIGKILL)


def work(streams: list[int], inherited: list[socket.socket], reply: Callable[[str], str]) -> NoReturn:
    try:
        for other in inherited:
            other.close()
        paths, answers, errors = streams
        # What the function prints must not get into its answer.
        set_apart(errors)
        output = open(answers, "w")
        for path in open(paths):
            sent = Path(path.rstrip("\n")).read_text(encoding="utf-8")
            print(f"{reply(sent)}\nend", file=output, flush=True)
        os._exit(0)
    except BaseException:
        traceback.print_exc()
    finally:
        # A fork must never return into the caller's own code.
        os._exit(1)

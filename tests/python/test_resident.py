"""The resident program, through all that can befall it."""
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy
import pytest

import iflow
from iflow import _resident


def gap(loss):
    return iflow.verify_assignment([[0, loss], [0, 0]], [0, 1], [1, 0]).gap


def resident_process():
    gap(1)
    return _resident.idle[-1]._process


def test_calls_share_one_process_and_nothing_else():
    process = resident_process()
    assert iflow.verify_assignment([[0, 5], [0, 0]], [0, 1], [1, 0], maximize=True)
    with pytest.raises(iflow.Error):
        iflow.verify_assignment([[0, "x"], [0, 0]], [0, 1], [1, 0])
    assert gap(5) == 5
    assert resident_process() is process


def test_each_thread_gets_its_own_answer():
    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(gap, range(1, 200))) == list(range(1, 200))


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_fork_leaves_the_parents_process_alone():
    process = resident_process()
    child = os.fork()
    if child == 0:
        try:
            os._exit(0 if [gap(loss) for loss in range(50, 99)] == list(range(50, 99)) else 1)
        finally:
            os._exit(2)
    assert [gap(loss) for loss in range(1, 50)] == list(range(1, 50))
    assert os.waitpid(child, 0)[1] == 0
    assert resident_process() is process


def test_a_process_that_died_is_replaced():
    process = resident_process()
    process.kill()
    assert gap(7) == 7
    assert resident_process() is not process


def test_the_reply_to_an_interrupted_call_reaches_no_other():
    process = resident_process()
    process.send_signal(signal.SIGSTOP)
    before = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.3)
            gap(3)
    finally:
        signal.signal(signal.SIGALRM, before)
    assert gap(4) == 4


def test_it_ends_with_a_python_that_is_killed_though_a_fork_lives_on():
    """The program alone can write its replies, so reading them ends when it does."""
    script = """if True:
        import os, signal, sys, iflow
        iflow.verify_assignment([[1]], [0], [0])
        print(iflow._resident.idle[0]._process.pid, flush=True)
        sys.stdin.readline()
        if os.fork():
            os.kill(os.getpid(), signal.SIGKILL)
        sys.stdin.read()
    """
    with subprocess.Popen([sys.executable, "-c", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as python:
        with open(f"/proc/{int(python.stdout.readline())}/fd/1", "rb") as replies:
            python.stdin.write(b"\n")
            python.stdin.flush()
            assert replies.read() == b""


def test_what_needs_a_disk_or_a_clock_gets_them(tmp_path):
    assert iflow.verify_assignment([[1]], [0], [0], timeout=60)
    assert iflow.verify_assignment([[1]], [0], [0], certificate=tmp_path)
    assert (tmp_path / "answer.json").exists()
    assert not iflow.verify_assignment([[0, 1], [0, 0]], [0, 1], [1, 0], certificate=tmp_path)
    assert not (tmp_path / "answer.json").exists()


def test_a_large_array_is_judged_too():
    costs = 1 - numpy.eye(400)
    assert iflow.verify_assignment(costs, range(400), range(400)).optimum == 0


@pytest.mark.parametrize("keywords, words", [
    ({"w": [1]}, "`w` is no keyword here"),
    ({"tolerance": "small"}, "`tolerance`: 'small' is not a number"),
    ({"sheet": "a\0b"}, "could not be run"),
])
def test_an_error_is_in_pythons_words(keywords, words):
    with pytest.raises(iflow.Error, match=words) as raised:
        iflow.verify_assignment([[1]], [0], [0], **keywords)
    assert "--" not in str(raised.value)

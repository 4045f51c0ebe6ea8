import os
import signal
import subprocess
import sys

import pytest

LINE = "transform sample:aux-fronting --plain --jobs "
SENTENCE = "Mary who is sleeping is happy\n"


def test_processes_give_the_lines_warnings_and_exit_code_of_one(command):
    given = f"{SENTENCE}\nunheard of\n".encode() * 30 + b"\xff\n"
    assert command(LINE + "2 --json", given) == command(LINE + "1 --json", given)


@pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")
def test_a_line_is_answered_before_the_next_comes_and_ctrl_c_ends_quietly():
    with subprocess.Popen(
        [sys.executable, "-m", "dotgui", *(LINE + "2").split()],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        # A test run in the background would pass on its own deafness to Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stdin.write(SENTENCE)
        process.stdin.flush()
        assert process.stdout.readline() == "is Mary who is sleeping happy\n"
        os.killpg(process.pid, signal.SIGINT)
        assert (process.wait(), process.stderr.read()) == (130, "")

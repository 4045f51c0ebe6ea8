"""Keeps Python's cycle collector from pausing a program that holds a large corpus."""

import atexit
import gc


def collect_rarely() -> None:
    """For the window and the commands. The library leaves a caller's collector alone.

    Trees have no cycles, yet a full collection visits every node of every one, which takes a
    second for some thousand pairs. Young cycles are still collected. One that has grown old is
    not, so long jobs avoid them: mind inner functions that call themselves.
    """
    gc.set_threshold(60_000, 1_000_000, 1_000_000)
    # Nor is a last collection of any use as the program ends.
    atexit.register(gc.freeze)

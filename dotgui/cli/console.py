"""How commands speak: exit codes, and warnings and progress on standard error."""

import io
import shutil
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum
from typing import Any

from dotgui.corpus.lengths import OverLong
from dotgui.progress import Progress, silent


class Exit(IntEnum):
    SUCCESS = 0
    NO_CANDIDATE = 1
    BAD_INPUT = 2
    # What a shell reports for a program that SIGINT or SIGPIPE ended.
    INTERRUPTED = 130
    BROKEN_PIPE = 141


def use_utf8() -> None:
    """Make the standard streams UTF-8, whatever the platform's and the locale's own choice."""
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(encoding="utf-8", errors="surrogateescape", newline=None)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def warn(message: str) -> None:
    print(f"dotgui: {message}", file=sys.stderr)


@contextmanager
def plain_warnings() -> Iterator[None]:
    """Say once, and like any other note, that a job has left out over-long pairs."""
    usual, said = warnings.showwarning, set()

    def show(message: Warning | str, category: type[Warning], *place: Any, **named: Any) -> None:
        if not issubclass(category, OverLong):
            usual(message, category, *place, **named)
        elif str(message) not in said:
            said.add(str(message))
            warn(str(message))

    with warnings.catch_warnings():
        warnings.simplefilter("always", OverLong)
        warnings.showwarning = show
        yield


@contextmanager
def progress_line() -> Iterator[Progress]:
    """Show progress on one line of a terminal, and wipe it afterwards. A log file gets none."""
    if not sys.stderr.isatty():
        yield silent
        return
    width = shutil.get_terminal_size().columns - 1
    shown = ""

    def show(text: str) -> None:
        nonlocal shown
        if text != shown:
            print(f"\r{text[:width]:<{width}}\r", end="", file=sys.stderr, flush=True)
            shown = text

    try:
        yield lambda activity, done, total: show(f"{activity}: {100 * done // max(total, 1)}%")
    finally:
        show("")

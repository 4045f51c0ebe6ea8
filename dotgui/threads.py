"""Runs parts of one job side by side. That pays where they spend their time in kernels."""

import sys
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextvars import copy_context
from functools import partial
from typing import Self, TypeVar

from dotgui.parallel import process_count
from dotgui.progress import Cancelled, Progress

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

_MOST_THREADS = 8
"""More would only queue for the interpreter lock, and each part needs memory."""
_SWITCH_INTERVAL = 0.0005
"""How long a thread that comes out of a kernel waits for that lock: a tenth of Python's usual."""
_SECONDS_BETWEEN_REPORTS = 0.05


class Threads:
    """One for each core. Leaving the ``with`` block cancels the parts that are not done.

    `progress` is called only in the thread that waits for a part, and there it may cancel.
    """

    def __init__(self, progress: Progress) -> None:
        self._progress, self._closed = progress, False
        self._pool = ThreadPoolExecutor(min(process_count(0), _MOST_THREADS), "dotgui part")
        self._interval = sys.getswitchinterval()

    def __enter__(self) -> Self:
        if self._interval > 2 * _SWITCH_INTERVAL:
            sys.setswitchinterval(_SWITCH_INTERVAL)
        return self

    def __exit__(self, *error: object) -> None:
        self._closed = True
        self._pool.shutdown(cancel_futures=True)
        if self._interval > 2 * _SWITCH_INTERVAL:
            sys.setswitchinterval(self._interval)

    def start(self, work: Callable[[Progress], _Result]) -> Callable[[], _Result]:
        """Gives the function that waits for the result, or raises what `work` raised."""
        reports: dict[str, tuple[int, int]] = {}

        def note(activity: str, done: int, total: int) -> None:
            if self._closed:
                raise Cancelled
            reports[activity] = done, total

        future = self._pool.submit(copy_context().run, work, note)

        def result() -> _Result:
            finished = False
            while not finished:
                finished = bool(wait([future], _SECONDS_BETWEEN_REPORTS).done)
                for activity in list(reports):
                    self._progress(activity, *reports.pop(activity))
            return future.result()

        return result

    def map(
        self, work: Callable[[_Item, Progress], _Result], items: Iterable[_Item]
    ) -> Iterator[_Result]:
        """Starts on all the items at once. The results come in their order."""
        started = [self.start(partial(work, item)) for item in items][::-1]
        return (started.pop()() for _ in range(len(started)))

"""Runs parts of one job side by side. That pays where they spend their time in kernels."""

import sys
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import ExitStack
from contextvars import ContextVar, copy_context
from functools import partial
from typing import Any, Self, TypeVar

from dotgui.parallel import process_count
from dotgui.progress import Cancelled, Progress

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

_MOST_THREADS = 8
"""More would only queue for the interpreter lock, and each part needs memory."""
_SWITCH_INTERVAL = 0.0005
"""How long a thread that comes out of a kernel waits for that lock: a tenth of Python's usual."""
_SECONDS_BETWEEN_REPORTS = 0.05


_pool: ContextVar[ThreadPoolExecutor | None] = ContextVar("pool", default=None)


class Threads:
    """One for each core. Leaving the ``with`` block cancels the parts that are not done.

    Blocks inside a block, and inside its parts, share its threads. So that none waits for ever, a
    part that has not begun when its result is wanted is run by the thread that wants it.
    `progress` is called only in that thread, and there it may cancel.
    """

    def __init__(self, progress: Progress) -> None:
        self._progress, self._closed = progress, False
        self._unfinished: set[Future[Any]] = set()
        self._ending = ExitStack()

    def __enter__(self) -> Self:
        if _pool.get() is None:
            pool = ThreadPoolExecutor(min(process_count(0), _MOST_THREADS), "dotgui part")
            self._ending.callback(_pool.reset, _pool.set(self._ending.enter_context(pool)))
        if (interval := sys.getswitchinterval()) > 2 * _SWITCH_INTERVAL:
            sys.setswitchinterval(_SWITCH_INTERVAL)
            self._ending.callback(sys.setswitchinterval, interval)
        return self

    def __exit__(self, *error: object) -> None:
        self._closed = True
        with self._ending:
            wait([future for future in self._unfinished if not future.cancel()])

    def start(self, work: Callable[[Progress], _Result]) -> Callable[[], _Result]:
        """Gives the function that waits for the result, once, or raises what `work` raised."""
        reports: dict[str, tuple[int, int]] = {}

        def note(activity: str, done: int, total: int) -> None:
            if self._closed:
                raise Cancelled
            reports[activity] = done, total

        pool = _pool.get()
        assert pool
        self._unfinished.add(future := pool.submit(copy_context().run, work, note))

        def result() -> _Result:
            if future.cancel():
                return work(self._progress)
            finished = False
            while not finished:
                finished = bool(wait([future], _SECONDS_BETWEEN_REPORTS).done)
                for activity in list(reports):
                    self._progress(activity, *reports.pop(activity))
            self._unfinished.discard(future)
            return future.result()

        return result

    def map(
        self, work: Callable[[_Item, Progress], _Result], items: Iterable[_Item]
    ) -> Iterator[_Result]:
        """Starts on all the items at once. The results come in their order."""
        started = [self.start(partial(work, item)) for item in items][::-1]
        return (started.pop()() for _ in range(len(started)))

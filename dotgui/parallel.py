"""Runs one task on many items in other processes, which start afresh on every platform."""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from multiprocessing import resource_tracker
from multiprocessing.process import BaseProcess
from typing import Any, Generic, Self, TypeVar

Item = TypeVar("Item")
Answer = TypeVar("Answer")

_THREAD_LIMITS = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)
_RECURSION_LIMIT = 3000
"""Sending the deepest tree that a reader accepts takes more frames than Python's usual limit."""
_SECONDS_BETWEEN_REPORTS = 0.05


class ProcessLost(RuntimeError):
    """A process ended before it gave its answer."""


def process_count(jobs: int) -> int:
    """`jobs`, or for 0 the number of cores that this program may use."""
    if jobs < 0:
        raise ValueError("jobs must be 0, for every core, or more")
    if jobs == 0 and hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return jobs or os.cpu_count() or 1


@contextmanager
def single_threaded_blas() -> Iterator[None]:
    """Linear algebra that is loaded meanwhile keeps to one thread, and so to one order of sums."""
    unset = [name for name in _THREAD_LIMITS if name not in os.environ]
    os.environ.update(dict.fromkeys(unset, "1"))
    try:
        yield
    finally:
        for name in unset:
            os.environ.pop(name, None)


class Pool(Generic[Item, Answer]):
    """Up to `jobs` processes, each with a copy of `task`, which may keep state between items.

    A process starts only when all others are busy. Leaving the ``with`` block ends them at once,
    which the standard library's process pool cannot do.
    """

    def __init__(self, task: Callable[[Item], Answer], jobs: int) -> None:
        sys.setrecursionlimit(max(sys.getrecursionlimit(), _RECURSION_LIMIT))
        self.size = process_count(jobs)
        self._task = task
        self._threads = ThreadPoolExecutor(self.size, "dotgui pool")
        self._lock = threading.Lock()
        self._started: list[tuple[BaseProcess, Any]] = []
        self._idle: list[Any] = []
        self._closed = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        with self._lock:
            self._closed = True
        for process, _ in self._started:
            process.kill()
        self._threads.shutdown(cancel_futures=True)
        for process, pipe in self._started:
            process.join()
            pipe.close()

    def submit(self, item: Item) -> Future[Answer]:
        return self._threads.submit(self._ask, item)

    def answers(self, items: Iterable[Item], report: Callable[[], None]) -> Iterator[Answer]:
        """The answers in order. While one is awaited, `report` is called often, and may cancel."""
        for future in [self.submit(item) for item in items]:
            report()
            while not wait([future], _SECONDS_BETWEEN_REPORTS).done:
                report()
            yield future.result()

    def _ask(self, item: Item) -> Answer:
        try:
            pipe = self._idle_pipe()
            pipe.send(item)
            answer: Answer
            answer, error = pipe.recv()
        except (EOFError, OSError) as cause:
            raise ProcessLost(
                "a process ended without an answer. If memory ran out, use fewer jobs"
            ) from cause
        self._idle.append(pipe)
        if error:
            raise error
        return answer

    def _idle_pipe(self) -> Any:
        with self._lock:
            if self._closed:
                raise EOFError
            if self._idle:
                return self._idle.pop()
            context = multiprocessing.get_context("spawn")
            pipe, far_end = context.Pipe()
            process = context.Process(target=_serve, args=(far_end,), daemon=True)
            if sys.platform != "win32":
                # The child inherits this thread's mask, so Ctrl-C cannot hit it while it starts.
                # Starting the tracker would lift the mask, so that comes first.
                resource_tracker.ensure_running()
                signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
            with single_threaded_blas():
                process.start()
            far_end.close()
            self._started.append((process, pipe))
        pipe.send(self._task)
        return pipe


def _serve(pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(EOFError, OSError):
        task = pipe.recv()
        while True:
            item = pipe.recv()
            try:
                reply: tuple[object, Exception | None] = task(item), None
            except Exception as error:
                error.add_note(traceback.format_exc())
                reply = None, error
            pipe.send(reply)

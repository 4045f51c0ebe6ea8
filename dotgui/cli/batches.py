"""Answers a stream of lines in several processes, in order, and each as soon as it can be."""

import threading
from collections import deque
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait

from dotgui.parallel import Answer, Item, Pool, process_count

_LINES_AHEAD = 32
"""For each process, how far reading may run ahead of a slow line."""


def answer_all(
    task: Callable[[Item], Answer], items: Iterable[Item], jobs: int, show: Callable[[Answer], None]
) -> None:
    """Call `show` on each item's answer. Waiting for the next item holds no answer back."""
    if process_count(jobs) == 1:
        for item in items:
            show(task(item))
        return
    failed = threading.Event()

    def show_next(answer: Future[Answer]) -> None:
        if not failed.is_set():
            try:
                show(answer.result())
            except BaseException:
                failed.set()
                raise

    pending: deque[Future[None]] = deque()
    # The pool is left first, which frees the printer from any answer that it is waiting for.
    with ThreadPoolExecutor(1, "dotgui printer") as printer, Pool(task, jobs) as pool:
        for item in items:
            pending.append(printer.submit(show_next, pool.submit(item)))
            while pending and (pending[0].done() or len(pending) > _LINES_AHEAD * pool.size):
                _finish(pending.popleft())
        for shown in pending:
            _finish(shown)


def _finish(shown: Future[None]) -> None:
    # On Windows, Ctrl-C does not interrupt a wait without a time limit.
    while not wait([shown], 0.2).done:
        pass
    shown.result()

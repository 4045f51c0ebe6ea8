"""Waits for a job that must not be cancelled, such as a save, while the window stays alive."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from PyQt6.QtCore import QEvent, QEventLoop, Qt, QTimer
from PyQt6.QtWidgets import QProgressDialog, QWidget

T = TypeVar("T")

_UNNOTICED_SECONDS = 0.05
_POLL_MS = 20


class _Notice(QProgressDialog):
    def event(self, event: QEvent | None) -> bool:
        # Neither Escape nor the title bar's button may dismiss it.
        keys = QEvent.Type.KeyPress, QEvent.Type.ShortcutOverride
        if event and event.type() in (QEvent.Type.Close, *keys):
            event.ignore()
            return True
        return super().event(event)


def wait_for(parent: QWidget, activity: str, job: Callable[[], T]) -> T:
    """What `job` returns or raises. It has a thread of its own, and never queues for the worker."""
    with ThreadPoolExecutor(1, "dotgui files") as pool:
        future = pool.submit(job)
        if not wait([future], _UNNOTICED_SECONDS).done:
            notice = _Notice(f"{activity}…", None, 0, 0, parent)
            notice.setWindowTitle("dotgui")
            notice.setWindowModality(Qt.WindowModality.ApplicationModal)
            notice.show()
            loop, timer = QEventLoop(), QTimer()
            timer.timeout.connect(lambda: loop.quit() if future.done() else None)
            timer.start(_POLL_MS)
            loop.exec()
            timer.stop()
            notice.reset()
            notice.deleteLater()
        return future.result()

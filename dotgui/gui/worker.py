"""The one background thread. It runs jobs in turn, and hands their outcomes to the window."""

import queue
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from PyQt6.QtCore import QObject, Qt, QTimer, pyqtSignal

from dotgui.progress import Cancelled, Progress

T = TypeVar("T")

_SECONDS_BETWEEN_REPORTS = 0.05


@dataclass(frozen=True, eq=False)
class _Request:
    topic: str
    activity: str
    job: Callable[[Progress], Any]
    on_result: Callable[[Any], None]
    on_error: Callable[[Exception], None] | None
    urgent: bool
    cancelled: threading.Event = field(default_factory=threading.Event)


class _Overtaken(Cancelled):
    """Stops a job that is to start again after an urgent one."""


class Worker(QObject):
    """A job gets only frozen values and touches no widget. Callbacks run in the window's thread.

    Each request has a topic. A newer request cancels the older one of its topic, and the outcome
    of a cancelled request is dropped.
    """

    busy_changed = pyqtSignal(bool, arguments=["busy"])
    progressed = pyqtSignal(str, int, int, arguments=["activity", "done", "total"])
    """The total is 0 if it is unknown."""
    failed = pyqtSignal(Exception, arguments=["error"])
    """A job without an `on_error` of its own has raised this."""
    interrupted = pyqtSignal(str, arguments=["topic"])
    """The request of this topic was cancelled by `cancel_all`."""

    _reported = pyqtSignal(
        object, str, int, int, arguments=["request", "activity", "done", "total"]
    )
    _finished = pyqtSignal(object, object, object, arguments=["request", "result", "error"])

    def __init__(self, parent: QObject) -> None:
        QObject.__init__(self, parent)
        self._wanted: dict[str, _Request] = {}
        self._requests: queue.SimpleQueue[_Request | None] = queue.SimpleQueue()
        self._urgent: queue.SimpleQueue[_Request] = queue.SimpleQueue()
        # A job starts only when the window has dealt with whatever led to it, such as an edit.
        # Until then the two threads would fight for the interpreter lock.
        self._held: list[_Request] = []
        self._starter = QTimer(self)
        self._starter.setSingleShot(True)
        self._starter.timeout.connect(self._release)
        queued = Qt.ConnectionType.QueuedConnection
        self._reported.connect(self._relay_progress, queued)
        self._finished.connect(self._deliver, queued)
        self._thread = threading.Thread(target=self._serve, name="dotgui worker", daemon=True)
        self._thread.start()

    @property
    def busy(self) -> bool:
        return bool(self._wanted)

    def submit(
        self,
        topic: str,
        activity: str,
        job: Callable[[Progress], T],
        on_result: Callable[[T], None],
        on_error: Callable[[Exception], None] | None = None,
        *,
        urgent: bool = False,
    ) -> None:
        """Queue `job`. `activity` describes it until it reports progress of its own.

        An `urgent` job goes first, and a job that is running gives way and starts again after it.
        """
        if older := self._wanted.get(topic):
            older.cancelled.set()
        self._wanted[topic] = _Request(topic, activity, job, on_result, on_error, urgent)
        self._held.append(self._wanted[topic])
        self._starter.start(0)
        self.busy_changed.emit(True)

    def cancel(self, topic: str) -> None:
        if request := self._wanted.pop(topic, None):
            request.cancelled.set()
            self.busy_changed.emit(self.busy)

    def cancel_all(self) -> None:
        for topic in list(self._wanted):
            self.cancel(topic)
            self.interrupted.emit(topic)

    def stop(self) -> None:
        """Cancel everything and wait for the thread to end."""
        for topic in list(self._wanted):
            self.cancel(topic)
        self._requests.put(None)
        self._thread.join()

    def _release(self) -> None:
        while self._held:
            request = self._held.pop(0)
            if request.urgent:
                self._urgent.put(request)
            self._requests.put(request)

    def _serve(self) -> None:
        while request := self._requests.get():
            # An urgent request is in the ordinary queue too, but only to wake this thread.
            done = request.urgent
            while not (done and self._urgent.empty()):
                if self._urgent.empty():
                    done = self._run(request)
                else:
                    self._run(self._urgent.get())

    def _run(self, request: _Request) -> bool:
        """False if the job gave way."""
        progress = self._progress_of(request)
        try:
            progress(request.activity, 0, 0)
            self._finished.emit(request, request.job(progress), None)
        except _Overtaken:
            return False
        except Exception as error:
            self._finished.emit(request, None, error)
        return True

    def _progress_of(self, request: _Request) -> Progress:
        last_activity, due = "", 0.0

        def progress(activity: str, done: int, total: int) -> None:
            nonlocal last_activity, due
            if request.cancelled.is_set():
                raise Cancelled
            if not request.urgent and not self._urgent.empty():
                raise _Overtaken
            if activity != last_activity or time.monotonic() >= due:
                last_activity, due = activity, time.monotonic() + _SECONDS_BETWEEN_REPORTS
                self._reported.emit(request, activity, done, total)

        return progress

    def _relay_progress(self, request: _Request, activity: str, done: int, total: int) -> None:
        if not request.cancelled.is_set():
            self.progressed.emit(activity, done, total)

    def _deliver(self, request: _Request, result: object, error: Exception | None) -> None:
        if request.cancelled.is_set():
            return
        del self._wanted[request.topic]
        self.busy_changed.emit(self.busy)
        if error is None:
            request.on_result(result)
        elif request.on_error:
            request.on_error(error)
        else:
            self.failed.emit(error)

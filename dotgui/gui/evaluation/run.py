"""One evaluation under way. Other processes do the work, so the window's own worker stays free."""

from dataclasses import dataclass, replace

from PyQt6.QtCore import QObject, Qt, pyqtSignal

from dotgui.corpus import Corpus
from dotgui.evaluation.measures import Evaluation
from dotgui.evaluation.protocol import Protocol
from dotgui.formats import load
from dotgui.gui.worker import Worker
from dotgui.progress import Progress

_MOST_PROCESSES = 4
"""Each holds a model of its own, and the user did not choose to spend the memory."""


@dataclass(frozen=True)
class Request:
    corpus: Corpus
    protocol: Protocol
    test_files: tuple[str, ...]
    curve: bool


class Run(QObject):
    """Its thread only waits for the processes. After `stop` it sends no more signals."""

    progressed = pyqtSignal(str, int, int, arguments=["activity", "done", "total"])
    measured = pyqtSignal(object, object, arguments=["protocol", "evaluation"])
    """First for all the training pairs, then for each smaller share on the learning curve."""
    ended = pyqtSignal(object, arguments=["error"])

    _measured = pyqtSignal(object, object, arguments=["protocol", "evaluation"])

    def __init__(self, parent: QObject, request: Request) -> None:
        QObject.__init__(self, parent)
        self.request = request
        self._stopped = False
        self._measured.connect(self._relay, Qt.ConnectionType.QueuedConnection)
        self._worker = Worker(self)
        self._worker.progressed.connect(self.progressed)
        self._worker.submit("evaluate", "Starting", self._work, self.ended.emit, self.ended.emit)

    def stop(self) -> None:
        self._stopped = True
        self._worker.stop()
        self.deleteLater()

    def _work(self, progress: Progress) -> None:
        from dotgui.evaluation.cross_validation import CURVE_SHARES, learning_curve
        from dotgui.parallel import process_count

        request, protocol = self.request, self.request.protocol
        if request.test_files:
            protocol = replace(protocol, test=load(*request.test_files, progress=progress))
        shares = CURVE_SHARES if request.curve else (1.0,)
        processes = min(max(1, process_count(0) - 1), _MOST_PROCESSES)
        for point in learning_curve(request.corpus, protocol, None, shares, processes, progress):
            self._measured.emit(protocol, point)

    def _relay(self, protocol: Protocol, evaluation: Evaluation) -> None:
        if not self._stopped:
            self.measured.emit(protocol, evaluation)

"""The evaluation panel: starts and cancels a run, and shows its measures, curve and misses."""

from PyQt6.QtCore import QCoreApplication, Qt
from PyQt6.QtWidgets import (
    QDialog,
    QHBoxLayout,
    QProgressBar,
    QPushButton,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from dotgui.corpus import Corpus
from dotgui.evaluation.measures import Evaluation
from dotgui.evaluation.outcomes import Outcome
from dotgui.evaluation.protocol import NothingToEvaluate, Protocol
from dotgui.formats import FormatError
from dotgui.gui.canvas.pair_view import PairView
from dotgui.gui.dialogs import show_error
from dotgui.gui.evaluation.curve import CurveView
from dotgui.gui.evaluation.form import Form
from dotgui.gui.evaluation.measures import Measures
from dotgui.gui.evaluation.misses import MissList
from dotgui.gui.evaluation.run import Run
from dotgui.gui.session import Session
from dotgui.gui.widgets.plain_text import bold_font, plain_label
from dotgui.gui.workbench import Workbench
from dotgui.parallel import ProcessLost

TITLE = "Evaluation"
_WIDTH_IN_LINES = 27


def install(bench: Workbench) -> None:
    shell, area = bench.shell, Qt.DockWidgetArea.RightDockWidgetArea
    panel = EvaluationPanel(bench.session)
    scroller = QScrollArea()
    scroller.setWidget(panel)
    scroller.setWidgetResizable(True)
    scroller.setFrameShape(QScrollArea.Shape.NoFrame)
    scroller.setMinimumWidth(_WIDTH_IN_LINES * panel.fontMetrics().height())
    dock = shell.add_dock(TITLE, scroller, area)
    dock.hide()

    def reveal() -> None:
        shell.reveal(TITLE)
        # Under another panel, it would get room for its form and none for the results.
        column = [d for d in shell.docks.values() if shell.dockWidgetArea(d) == area]
        heights = [shell.height() // (1 if d is dock else 3) for d in column]
        shell.resizeDocks(column, heights, Qt.Orientation.Vertical)
        panel.button.setFocus()

    shell.add_action("Transform/evaluate", "&Evaluate…", reveal, ["F5"])
    application: QCoreApplication | None = QCoreApplication.instance()
    if application:
        application.aboutToQuit.connect(panel.stop)


class EvaluationPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._run: Run | None = None
        self._evaluated: Corpus | None = None
        """The corpus that the measures on show are of."""
        self._test: Corpus | None = None
        self._points: list[Evaluation] = []
        self.form, self.button, self.bar = Form(session), QPushButton(), QProgressBar()
        self.button.setAutoDefault(True)
        self.message, self.summary = plain_label(wrap=True), plain_label(wrap=True)
        self.stale = plain_label("Out of date: the corpus or its options have changed.", wrap=True)
        self.stale.setFont(bold_font(self.stale))
        self.measures, self.curve = Measures(), CurveView()
        self.miss_count, self.misses = plain_label(), MissList()
        self.results = QWidget()
        self._arrange()
        self.button.clicked.connect(lambda: self._end("Cancelled.") if self._run else self._start())
        self.misses.chosen.connect(self._open)
        session.opened.connect(self._forget)
        session.edited.connect(self._refresh)
        self._forget()

    def stop(self) -> None:
        if run := self._run:
            self._run = None
            run.stop()

    def _arrange(self) -> None:
        controls = QHBoxLayout()
        controls.addWidget(self.button)
        controls.addWidget(self.bar, 1)
        controls.addStretch()
        results = QVBoxLayout(self.results)
        results.setContentsMargins(0, 0, 0, 0)
        for widget in (self.stale, self.summary, self.measures, self.curve, self.miss_count):
            results.addWidget(widget)
        results.addWidget(self.misses, 1)
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 4, 6, 0)
        column.addWidget(self.form)
        column.addLayout(controls)
        column.addWidget(self.message)
        column.addWidget(self.results, 1)
        column.addStretch()

    def _start(self) -> None:
        self._points = []
        self._run = Run(self, self.form.request())
        self._run.progressed.connect(self._show_progress)
        self._run.measured.connect(self._add_point)
        self._run.ended.connect(self._finish)
        self._show_progress("Starting", 0, 0)
        self.message.clear()
        self._refresh()

    def _show_progress(self, activity: str, done: int, total: int) -> None:
        self.bar.setRange(0, total if done else 0)
        self.bar.setValue(done)
        self.bar.setFormat(f"{'Learning curve' if self._points else activity}: %p%")

    def _add_point(self, protocol: Protocol, evaluation: Evaluation) -> None:
        if self._run and not self._points:
            corpus = self._run.request.corpus
            self._evaluated, self._test = corpus, protocol.test
            self.summary.setText(
                f"{protocol.describe(corpus)}: {len(evaluation.outcomes):,} tested"
            )
            self.measures.show_measures(evaluation)
            self.curve.setVisible(self._run.request.curve)
            misses = evaluation.misses
            count = f"Misses: {len(misses):,}. Click one to open its pair."
            self.miss_count.setText(count if misses else "No misses.")
            self.misses.list_misses(misses)
        self._points.append(evaluation)
        self.curve.plot(self._points)
        self._refresh()

    def _finish(self, error: Exception | None) -> None:
        if isinstance(error, NothingToEvaluate | FormatError | ProcessLost):
            self._end(f"Cannot evaluate: {error}")
            return
        self._end("")
        if error:
            show_error(self, error)

    def _end(self, message: str) -> None:
        self.stop()
        self.message.setText(message)
        self._refresh()

    def _forget(self) -> None:
        self._evaluated = None
        self._end("Measures how well the model transforms pairs that it has not seen.")

    def _refresh(self) -> None:
        running = self._run is not None
        self.button.setText("Cancel" if running else "Evaluate")
        self.button.setEnabled(running or self._session.pair is not None)
        self.form.setEnabled(not running and self._session.pair is not None)
        self.bar.setVisible(running)
        self.message.setVisible(bool(self.message.text()))
        self.results.setVisible(self._evaluated is not None)
        self.stale.setVisible(self._evaluated != self._session.corpus)

    def _open(self, miss: Outcome) -> None:
        if self._test is None:
            ids = [pair.id for pair in self._session.corpus]
            if miss.pair_id in ids:
                self._session.go_to(ids.index(miss.pair_id))
            return
        # A test file's pair is not in the document, and so gets a window of its own.
        dialog, view = QDialog(self), PairView()
        dialog.setWindowTitle(f"Test Pair {miss.index + 1}")
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        QVBoxLayout(dialog).addWidget(view)
        dialog.resize(1000, 480)
        view.show_pair(self._test[miss.index])
        dialog.show()

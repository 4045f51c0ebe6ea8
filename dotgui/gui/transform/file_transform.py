"""Transforms a file of sentences to a table, beside the window's other work."""

from functools import partial
from pathlib import Path

from PyQt6.QtCore import QCoreApplication, QObject

from dotgui.corpus import Corpus
from dotgui.formats import FormatError
from dotgui.formats.tables.writer import Cell, write_table
from dotgui.formats.text.files import read_text
from dotgui.gui import dialogs
from dotgui.gui.frame.status_bar import Activity
from dotgui.gui.transform.model_cache import ModelCache
from dotgui.gui.transform.query import Question, tree_or_sentence
from dotgui.gui.workbench import Workbench
from dotgui.gui.worker import Worker
from dotgui.progress import Progress

_COLUMNS = ("line", "input", "output", "share", "log_probability", "basis", "problem", "confidence")
_ACTIVITY = "Transforming the file"


def install(bench: Workbench) -> None:
    transform = FileTransform(bench)
    bench.session.state_changed.connect(transform.enable)
    application: QCoreApplication | None = QCoreApplication.instance()
    if application:
        application.aboutToQuit.connect(transform.stop)


class FileTransform(QObject):
    """A run has a thread and a model of its own, so that edits and tries do not disturb it."""

    def __init__(self, bench: Workbench) -> None:
        QObject.__init__(self, bench.shell)
        self._bench = bench
        self._run: tuple[Worker, Activity] | None = None
        add = partial(bench.shell.add_action, "Transform/file")
        self._start = add("Transform a &File…", self._ask, ["Ctrl+Shift+T"])
        self._cancel = add("&Stop Transforming the File", self._abandon, ["Ctrl+Alt+."])
        self._cancel.setIconText("Stop")
        self.enable()

    def enable(self) -> None:
        self._start.setEnabled(self._run is None and self._bench.session.pair is not None)
        self._cancel.setEnabled(self._run is not None)

    def stop(self) -> None:
        if self._run:
            (worker, activity), self._run = self._run, None
            worker.stop()
            self._bench.shell.status_bar.removeWidget(activity)
            worker.deleteLater()
            activity.deleteLater()
            self.enable()

    def _ask(self) -> None:
        shell, session = self._bench.shell, self._bench.session
        source = dialogs.file_to_open(shell, "Transform a File", session.document.folder)
        if source is None:
            return
        suggestion = source.with_name(f"{source.stem}-transformed.tsv")
        table = dialogs.file_to_write(shell, "Save the Results", suggestion, (".tsv", ".csv"))
        if table is None:
            return
        worker = Worker(self)
        activity = Activity(worker, self._cancel)
        self._run = worker, activity
        shell.status_bar.addPermanentWidget(activity)
        job = partial(_rows, source, session.corpus, self._bench.trial.query)
        worker.submit("file", _ACTIVITY, job, partial(self._write, table), self._fail)
        self.enable()

    def _write(self, path: Path, rows: list[list[Cell]]) -> None:
        try:
            write_table(path, [_COLUMNS, *rows])
        except FormatError as error:
            self._fail(error)
            return
        self.stop()
        answered = sum(bool(row[_COLUMNS.index("output")]) for row in rows)
        self._bench.shell.status_bar.showMessage(
            f"Wrote {path.name}: {answered:,} of {len(rows):,} sentences have a result."
        )

    def _abandon(self) -> None:
        self.stop()
        self._bench.shell.status_bar.showMessage("Stopped. No file was written.")

    def _fail(self, error: Exception) -> None:
        self.stop()
        dialogs.show_error(self._bench.shell, error)


def _rows(source: Path, corpus: Corpus, manner: Question, progress: Progress) -> list[list[Cell]]:
    """A row for each line that is not blank, in the direction and by the ranking of `manner`."""
    numbered = enumerate(read_text(source).text.split("\n"), 1)
    lines = [(number, line.strip()) for number, line in numbered if line.strip()]
    models = ModelCache()
    model = models.model_of(corpus, progress)
    if models.unread:
        raise models.unread[0]
    rows: list[list[Cell]] = []

    def report_lines(activity: str, done: int, total: int) -> None:
        progress(_ACTIVITY, len(rows), len(lines))

    for number, line in lines:
        progress(_ACTIVITY, len(rows), len(lines))
        result = model.transform(
            tree_or_sentence(line),
            reverse=manner.reverse,
            rank=manner.rank,
            # The first sentence takes the training, which has progress of its own to show.
            progress=report_lines if rows else progress,
        )
        if result:
            best = result[0]
            figures = round(best.share, 6), round(best.log_probability, 6)
            confidence = "" if best.confidence is None else round(best.confidence, 6)
            rows.append([number, line, best.sentence, *figures, best.basis, "", confidence])
        else:
            rows.append([number, line, "", "", "", "", result.problem or "", ""])
    return rows

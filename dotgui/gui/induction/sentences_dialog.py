"""The dialog that shows the sentence pairs in some files, before trees are made for them."""

from functools import partial

from PyQt6.QtCore import pyqtSignal
from PyQt6.QtWidgets import QComboBox, QVBoxLayout, QWidget

from dotgui.formats.tables.sentence_pairs import SentencePairs, read_sentence_pairs
from dotgui.gui import dialogs
from dotgui.gui.files.preview_dialog import TOPIC, PreviewDialog
from dotgui.gui.induction.induction_form import Induced, InductionForm
from dotgui.gui.widgets.forms import add_row, extend_row, number_box, wide_form
from dotgui.gui.widgets.text_table import TextTable
from dotgui.gui.wording import counted
from dotgui.gui.workbench import Workbench

_ROWS = {
    "&Sentences": "a table of pairs, or the source sentences",
    "&Target": "the partners, if they have a file of their own",
}
_PREVIEW_ROWS = 50
_ADVICE = "Choose a TSV or CSV file with a sentence and its partner in each row, or two text files."


class SentencesDialog(PreviewDialog):
    made = pyqtSignal(object, arguments=["induced"])
    """The dialog stays open until whoever takes the corpus accepts it."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench, "New Corpus from Sentences", "&Make Trees")
        self.resize(900, 680)
        self.make_button = self._ok
        self.sentences: SentencePairs | None = None
        self.header = QComboBox()
        for name, value in (("Automatic", None), ("First row", True), ("None", False)):
            self.header.addItem(name, value)
        self.columns = [number_box(99, "Automatic"), number_box(99, "Automatic")]
        for box, name in zip(self.columns, ("Source column", "Target column"), strict=True):
            box.setAccessibleName(name)
            box.setToolTip(name)
            box.valueChanged.connect(self.read)
        self.table = TextTable("The first pairs", ["source", "target"], wide=[0, 1])
        self._files, self.options = QWidget(), InductionForm(bench.session.document)
        self._arrange()

        self.header.currentIndexChanged.connect(self.read)
        self.options.adding.toggled.connect(self.read)
        self.buttons.accepted.connect(self._make)
        self._show(_ADVICE)

    def read(self) -> None:
        files, (source, target) = self.files, (box.value() for box in self.columns)
        self._show("Reading…" if files else _ADVICE)
        if bool(source) != bool(target):
            self._show("Choose both columns, or leave both automatic.")
        elif files:
            job = partial(
                read_sentence_pairs,
                *files,
                encoding=self.encoding.currentData() or None,
                header=self.header.currentData(),
                columns=(source, target) if source else None,
            )
            self._worker.submit(TOPIC, "Reading", lambda _: job(), self._preview, self.show_failure)

    def reject(self) -> None:
        """While trees are being made, Cancel stops that and keeps the choices."""
        if self._files.isEnabled() or not self.sentences:
            super().reject()
        else:
            self._show_sentences(self.sentences)

    def _arrange(self) -> None:
        form = wide_form(self._files)
        for label, hint in _ROWS.items():
            self._add_file_row(form, label, hint, folders=False)
        row = add_row(form, "&Encoding", self.encoding)
        extend_row(row, "&Header", self.header)
        extend_row(row, "&Columns", *self.columns)
        row.addSpacing(12)
        row.addWidget(self.swap)
        row.addStretch()
        self.faults.setMaximumHeight(6 * self.fontMetrics().lineSpacing())
        column = QVBoxLayout(self)
        for widget in (self._files, self.summary, self.table, self.faults, self.options):
            column.addWidget(widget, int(widget is self.table))
        column.addWidget(self.progress)
        column.addWidget(self.buttons)

    def _preview(self, read: SentencePairs) -> None:
        self._show_sentences(read.swapped() if self.swap.isChecked() else read)

    def _show_sentences(self, read: SentencePairs) -> None:
        summary = f"{counted(len(read.pairs), 'pair')}."
        if len(read.pairs) > _PREVIEW_ROWS:
            summary += f" The first {_PREVIEW_ROWS} are shown."
        if read.skipped:
            summary += f" {counted(len(read.skipped), 'row')} will be left out: see below."
        self._show(summary, "\n".join((*read.skipped, *read.notes)))
        self.sentences = read
        named = self.options.known or read
        self.table.setHorizontalHeaderLabels([named.source_name, named.target_name])
        for pair in read.pairs[:_PREVIEW_ROWS]:
            self.table.add_row(pair)
        self.table.setVerticalHeaderLabels(map(str, read.rows[:_PREVIEW_ROWS]))
        self.make_button.setEnabled(True)
        self.make_button.setDefault(True)

    def _make(self) -> None:
        if (read := self.sentences) is None:
            return

        def arrive(induced: Induced) -> None:
            self._show_sentences(read)
            self.made.emit(induced)

        def fail(error: Exception) -> None:
            self._show_sentences(read)
            dialogs.show_error(self, error)

        for widget in (self._files, self.options, self.make_button):
            widget.setEnabled(False)
        self.progress.show()
        self._worker.submit(TOPIC, "Making trees", self.options.job(read), arrive, fail)

    def _show(self, summary: str, faults: str = "") -> None:
        super()._show(summary, faults)
        self.sentences = None
        self.table.setRowCount(0)
        self._files.setEnabled(True)
        self.options.setEnabled(True)

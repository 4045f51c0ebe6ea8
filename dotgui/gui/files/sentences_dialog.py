"""The dialog that shows the sentence pairs in some files, and makes trees for them."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PyQt6.QtCore import QTimer, pyqtSignal
from PyQt6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QProgressBar,
    QPushButton,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

import dotgui
from dotgui.corpus import Corpus
from dotgui.formats import FormatError, load_treebank
from dotgui.formats.sentence_pairs import SentencePairs, read_sentence_pairs
from dotgui.gui import dialogs
from dotgui.gui.files.import_dialog import ENCODINGS, add_row
from dotgui.gui.reading import counted
from dotgui.gui.widgets.plain_text import menu_text, plain_label
from dotgui.gui.widgets.text_table import TextTable
from dotgui.gui.widgets.treebank_list import TreebankList
from dotgui.gui.workbench import Workbench
from dotgui.gui.worker import Worker
from dotgui.progress import Progress

_TOPIC = "sentences"
_TYPING_PAUSE_MS = 400
_PREVIEW_ROWS = 50
_ADVICE = "Choose a TSV or CSV file with a sentence and its partner in each row, or two text files."


class SentencesDialog(QDialog):
    """Reads the files again whenever a choice changes."""

    made = pyqtSignal(object, arguments=["corpus"])
    """The dialog stays open until whoever takes the corpus accepts it."""

    def __init__(self, bench: Workbench) -> None:
        # Imported here, so that the window is up before the learner's libraries have loaded.
        from dotgui.induction.abl import ALIGNMENTS, SELECTIONS

        super().__init__(bench.shell)
        self.setWindowTitle("New Corpus from Sentences")
        self.resize(900, 720)
        document = bench.session.document
        # A worker of its own, since the window's may be learning for minutes.
        self._worker, self.folder, self._open = Worker(self), document.folder, document.corpus
        self.sentences: SentencePairs | None = None
        self._pause = QTimer(self)
        self._pause.setSingleShot(True)
        self._pause.timeout.connect(self.read)
        self._files, self._options = QWidget(), QWidget()
        form = _form(self._files)
        self.fields = [
            self._add_file_row(form, "&Sentences", "a table of pairs, or the source sentences"),
            self._add_file_row(form, "&Target", "the partners, if they have a file of their own"),
        ]
        self.encoding, self.header = QComboBox(), QComboBox()
        for name in ("", *ENCODINGS):
            self.encoding.addItem(name or "Automatic", name)
        for name, value in (("Automatic", None), ("First row", True), ("None", False)):
            self.header.addItem(name, value)
        self.columns = [_number(0, 99, "Automatic"), _number(0, 99, "Automatic")]
        for box, name in zip(self.columns, ("Source column", "Target column"), strict=True):
            box.setAccessibleName(name)
            box.setToolTip(name)
            box.valueChanged.connect(self.read)
        row = add_row(form, "&Encoding", self.encoding)
        _extend(row, "&Header", self.header)
        _extend(row, "&Columns", *self.columns)
        self.swap = QCheckBox("S&wap source and target")
        row.addSpacing(12)
        row.addWidget(self.swap)
        row.addStretch()
        self.summary = plain_label(wrap=True)
        self.table = TextTable("The first pairs", ["source", "target"], wide=[0, 1])
        self.reports = QPlainTextEdit()
        self.reports.setAccessibleName("Skipped rows and notes")
        self.reports.setReadOnly(True)
        self.reports.setMaximumHeight(6 * self.fontMetrics().lineSpacing())
        form = _form(self._options)
        self.alignment, self.selection = QComboBox(), QComboBox()
        self.alignment.addItems(list(ALIGNMENTS))
        self.alignment.setToolTip("How two sentences are aligned to find the parts that differ")
        self.selection.addItems(list(SELECTIONS))
        self.selection.setCurrentText("branch")
        self.selection.setToolTip("How one of two crossing brackets is chosen")
        self.reparsing, self.seed = _number(0, 9, "None"), _number(0, 999_999)
        self.reparsing.setToolTip("Parse again with tree fragments of up to this depth")
        self.seed.setToolTip("For breaking ties. The same seed gives the same trees")
        row = add_row(form, "&Alignment", self.alignment)
        _extend(row, "Se&lection", self.selection)
        _extend(row, "&Reparsing depth", self.reparsing)
        _extend(row, "See&d", self.seed)
        row.addStretch()
        self.background = TreebankList(self.folder)
        self.background.show_paths(())
        self.background.list.setToolTip("Optional treebanks to parse the sentences with")
        self.background.list.setMaximumHeight(3 * self.background.remove.sizeHint().height() + 12)
        add_row(form, "&Background\ntreebanks", self.background)
        self.adding = QCheckBox(
            f"Add the &pairs to “{menu_text(document.title)}”, and parse them with its trees"
        )
        form.addRow("", self.adding)
        form.setRowVisible(self.adding, bool(self._open.pairs))
        self.progress = QProgressBar()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.make_button = QPushButton("&Make Trees")
        buttons.addButton(self.make_button, QDialogButtonBox.ButtonRole.AcceptRole)
        for button in buttons.findChildren(QPushButton):
            button.setAutoDefault(False)
        column = QVBoxLayout(self)
        for widget in (self._files, self.summary, self.table, self.reports, self._options):
            column.addWidget(widget, int(widget is self.table))
        column.addWidget(self.progress)
        column.addWidget(buttons)
        buttons.accepted.connect(self._make)
        buttons.rejected.connect(self.reject)
        for changed in (self.encoding.currentIndexChanged, self.header.currentIndexChanged):
            changed.connect(self.read)
        self.swap.toggled.connect(self.read)
        self.adding.toggled.connect(self._offer_background)
        self._worker.progressed.connect(self._show_progress)
        self.finished.connect(self._pause.stop)
        self.finished.connect(self._worker.stop)
        self._show(_ADVICE)

    @property
    def files(self) -> list[Path]:
        return [Path(f.text()).expanduser() for f in self.fields if f.text().strip()]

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
            self._worker.submit(_TOPIC, "Reading", lambda _: job(), self._preview, self._fail)

    def reject(self) -> None:
        """While trees are being made, Cancel stops that and keeps the choices."""
        if self._files.isEnabled() or not self.sentences:
            super().reject()
        else:
            self._show_sentences(self.sentences)

    def _offer_background(self, adding: bool) -> None:
        saved = self._open.settings.get("background")
        if adding and isinstance(saved, tuple):
            self.background.show_paths((*saved, *self.background.paths))
        self.read()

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
        named = self._open if self.adding.isChecked() else read
        self.table.setHorizontalHeaderLabels([named.source_name, named.target_name])
        for pair in read.pairs[:_PREVIEW_ROWS]:
            self.table.add_row(pair)
        self.table.setVerticalHeaderLabels(map(str, read.rows[:_PREVIEW_ROWS]))
        self.make_button.setEnabled(True)
        self.make_button.setDefault(True)

    def _make(self) -> None:
        read, paths = self.sentences, self.background.paths
        if read is None:
            return
        induce = partial(
            dotgui.induce,
            read.pairs,
            known=self._open if self.adding.isChecked() else None,
            alignment=self.alignment.currentText(),
            selection=self.selection.currentText(),
            depth=self.reparsing.value(),
            seed=self.seed.value(),
        )

        def job(progress: Progress) -> Corpus:
            made = induce(background=load_treebank(*paths, progress=progress), progress=progress)
            return replace(made, source_name=read.source_name, target_name=read.target_name)

        def arrive(corpus: Corpus) -> None:
            self._show_sentences(read)
            self.made.emit(corpus)

        def fail(error: Exception) -> None:
            self._show_sentences(read)
            dialogs.show_error(self, error)

        for widget in (self._files, self._options, self.make_button):
            widget.setEnabled(False)
        self.progress.show()
        self._worker.submit(_TOPIC, "Making trees", job, arrive, fail)

    def _fail(self, error: Exception) -> None:
        self._show("No sentence pairs can be read.", str(error))
        if not isinstance(error, FormatError):
            dialogs.show_error(self, error)

    def _show(self, summary: str, reports: str = "") -> None:
        """Stop whatever is running, and empty the preview."""
        self._pause.stop()
        self._worker.cancel(_TOPIC)
        self.sentences = None
        self.summary.setText(summary)
        self.reports.setPlainText(reports)
        self.reports.setVisible(bool(reports))
        self.table.setRowCount(0)
        self.progress.hide()
        self._files.setEnabled(True)
        self._options.setEnabled(True)
        self.make_button.setEnabled(False)

    def _show_progress(self, activity: str, done: int, total: int) -> None:
        self.progress.setFormat(f"{activity}: %p%")
        self.progress.setRange(0, total)
        self.progress.setValue(done)

    def _typed(self) -> None:
        self._show("Reading…")
        self._pause.start(_TYPING_PAUSE_MS)

    def _add_file_row(self, form: QFormLayout, label: str, hint: str) -> QLineEdit:
        field, button = QLineEdit(), QPushButton("File…")
        field.setPlaceholderText(hint)
        field.textEdited.connect(self._typed)

        def browse() -> None:
            if path := dialogs.file_to_open(self, "Choose the Sentences", self.folder):
                self.folder = path.parent
                field.setText(str(path))
                self.read()

        button.clicked.connect(browse)
        button.setAutoDefault(False)
        add_row(form, label, field, button)
        return field


def _form(holder: QWidget) -> QFormLayout:
    form = QFormLayout(holder)
    form.setContentsMargins(0, 0, 0, 0)
    form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    return form


def _extend(row: QHBoxLayout, text: str, *widgets: QWidget) -> None:
    label = QLabel(text)
    label.setBuddy(widgets[0])
    row.addSpacing(12)
    for widget in (label, *widgets):
        row.addWidget(widget)


def _number(least: int, most: int, least_text: str = "") -> QSpinBox:
    box = QSpinBox()
    box.setRange(least, most)
    box.setSpecialValueText(least_text)
    return box

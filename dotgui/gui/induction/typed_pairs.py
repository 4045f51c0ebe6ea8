"""Makes a corpus of pairs that the user types or pastes, or adds them to the open one."""

from dataclasses import replace

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QKeySequence, QShortcut
from PyQt6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QLineEdit,
    QPlainTextEdit,
    QProgressBar,
    QPushButton,
    QVBoxLayout,
)

import dotgui
from dotgui.corpus import Corpus
from dotgui.formats import FormatError
from dotgui.formats.tables.sentence_pairs import SentencePairs
from dotgui.gui import dialogs
from dotgui.gui.document import Document
from dotgui.gui.files.saving import may_discard
from dotgui.gui.induction.typed_text import read_typed
from dotgui.gui.transform import try_panel
from dotgui.gui.transform.adding import with_new_pairs
from dotgui.gui.transform.query import Question
from dotgui.gui.widgets.forms import wide_form
from dotgui.gui.widgets.plain_text import exact_text, menu_text, plain_label
from dotgui.gui.widgets.text_table import TextTable
from dotgui.gui.wording import capitalised, counted
from dotgui.gui.workbench import Workbench
from dotgui.progress import Progress

TITLE = "Type or Paste Pairs…"
_TOPIC = "typed pairs"
_UNTITLED = "Untitled"
_ADVICE = (
    "Write a sentence and what it should become on each line, with a bar (|), an arrow (->) or a "
    "tab between them. Or paste two columns from a spreadsheet. A dozen pairs are a good start."
)
_PREVIEW_ROWS = 50
_FAULTS_SHOWN = 2


def type_pairs(bench: Workbench) -> None:
    """The dialog outlives its closing, so that Escape loses nothing that was typed."""
    dialog = bench.shell.findChild(TypedPairsDialog) or TypedPairsDialog(bench)
    dialog.start()


class TypedPairsDialog(QDialog):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench.shell)
        self._bench = bench
        self._read: SentencePairs | None = None
        self._header: bool | None = None
        """What the user says of the first line. None leaves it to be guessed."""
        self.setWindowTitle(TITLE.rstrip("…"))
        self.resize(760, 620)
        self.editor = QPlainTextEdit()
        self.editor.setAccessibleName("Sentence pairs")
        self.editor.setPlaceholderText("The tea is hot. | The tea is not hot.")
        self.summary = plain_label(wrap=True)
        self.table = TextTable("The pairs as they are read", ["source", "target"], wide=[0, 1])
        self.table.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.header, self.adding = QCheckBox("The first line &names the sides"), QCheckBox()
        self.sentence = QLineEdit()
        self.sentence.setPlaceholderText("Optional: a new sentence to transform")
        self.progress, self.learn = QProgressBar(), QPushButton("&Learn")
        self.learn.setToolTip("Make trees and links, and learn from them (Ctrl+Enter)")
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.addButton(self.learn, QDialogButtonBox.ButtonRole.AcceptRole)
        # Otherwise Enter would cancel, once Learn had been disabled.
        for button in buttons.findChildren(QPushButton):
            button.setAutoDefault(False)
        form = wide_form()
        form.addRow("Then &try:", self.sentence)
        column = QVBoxLayout(self)
        column.addWidget(plain_label(_ADVICE, wrap=True))
        column.addWidget(self.editor, 1)
        column.addWidget(self.summary)
        column.addWidget(self.table, 1)
        column.addWidget(self.header)
        column.addWidget(self.adding)
        column.addLayout(form)
        column.addWidget(self.progress)
        column.addWidget(buttons)
        for keys in ("Ctrl+Return", "Ctrl+Enter"):
            QShortcut(QKeySequence(keys), self).activated.connect(self.learn.click)
        self.editor.textChanged.connect(self._preview)
        self.adding.toggled.connect(self._preview)
        self.header.clicked.connect(self._choose_header)
        buttons.accepted.connect(self._learn)
        buttons.rejected.connect(self.reject)
        self.finished.connect(lambda: bench.worker.cancel(_TOPIC))
        bench.worker.progressed.connect(self._show_progress)

    def start(self) -> None:
        session = self._bench.session
        self.adding.setText(f"&Add the pairs to “{menu_text(session.document.title)}”")
        self.adding.setVisible(session.pair is not None)
        self.adding.setChecked(session.pair is not None and not session.document.is_sample)
        self._set_busy(False)
        self.editor.setFocus()
        self.open()

    def _choose_header(self, checked: bool) -> None:
        self._header = checked
        self._preview()

    def _preview(self) -> None:
        text, self._read = exact_text(self.editor), None
        self.table.setRowCount(0)
        try:
            self._read = read_typed(text, self._header)
        except FormatError as error:
            self.summary.setText(f"{capitalised(error.cause)}." if text.strip() else "")
        else:
            self._show(self._read)
        self.learn.setEnabled(self._read is not None)
        self.learn.setDefault(True)

    def _show(self, read: SentencePairs) -> None:
        self.header.setChecked(bool(self._header) or read.source_name != "source")
        summary = f"{counted(len(read.pairs), 'pair')}."
        if read.skipped:
            faults = "; ".join(read.skipped[:_FAULTS_SHOWN])
            summary += f" {counted(len(read.skipped), 'row')} will be left out: {faults}"
        self.summary.setText(summary)
        named = self._bench.session.corpus if self.adding.isChecked() else read
        self.table.setHorizontalHeaderLabels([named.source_name, named.target_name])
        for pair in read.pairs[:_PREVIEW_ROWS]:
            self.table.add_row(pair)
        self.table.setVerticalHeaderLabels(map(str, read.rows[:_PREVIEW_ROWS]))
        self.table.scrollToBottom()

    def _learn(self) -> None:
        if (read := self._read) is None:
            return
        models = self._bench.models
        known = self._bench.session.corpus if self.adding.isChecked() else None

        def make(progress: Progress) -> Corpus:
            if known is not None:
                return Corpus(
                    tuple(draft.pair for draft in models.drafts(known, read.pairs, progress))
                )
            made = dotgui.induce(read.pairs, progress=progress)
            return replace(made, source_name=read.source_name, target_name=read.target_name)

        def fail(error: Exception) -> None:
            self._set_busy(False)
            dialogs.show_error(self, error)

        self._set_busy(True)
        self._bench.worker.submit(_TOPIC, "Making trees", make, self._take, fail, urgent=True)

    def _take(self, made: Corpus) -> None:
        bench, session, sentence = self._bench, self._bench.session, self.sentence.text().strip()
        self._set_busy(False)
        if self.adding.isChecked():
            added = with_new_pairs(session.corpus, made.pairs)
            session.edit("Add Typed Pairs", added, len(session.corpus))
        elif may_discard(bench):
            document = Document(made, _UNTITLED)
            document.mark_unsaved()
            session.open(document)
        else:
            return
        self.accept()
        self._header = None
        self.editor.clear()
        self.sentence.clear()
        if sentence:
            bench.trial.ask(Question(sentence))
        try_panel.focus_field(bench)
        bench.shell.say(f"{counted(len(made), 'pair')} got trees and links. Try a sentence.")

    def _set_busy(self, busy: bool) -> None:
        for widget in (self.editor, self.header, self.adding, self.learn):
            widget.setEnabled(not busy)
        self.progress.setRange(0, 0)
        self.progress.setVisible(busy)
        if not busy:
            self._preview()

    def _show_progress(self, activity: str, done: int, total: int) -> None:
        if self.progress.isVisible():
            self.progress.setFormat(f"{activity}: %p%")
            self.progress.setRange(0, total)
            self.progress.setValue(done)

"""The editor of written rules, from which they correct pairs, make pairs, or join the model."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PyQt6.QtGui import QFontDatabase, QTextCursor
from PyQt6.QtWidgets import QDialog, QHBoxLayout, QMenu, QPlainTextEdit, QPushButton, QVBoxLayout

from dotgui.corpus import Corpus, Side, Unpaired
from dotgui.corpus.pair_edits import append_pairs
from dotgui.formats import FormatError, load_treebank
from dotgui.formats.text.files import read_text, write_texts
from dotgui.gui import dialogs
from dotgui.gui.query.preview import RewritePreview
from dotgui.gui.widgets.choice import choice
from dotgui.gui.widgets.plain_text import exact_text, menu_text, plain_label
from dotgui.gui.wording import capitalised, counted
from dotgui.gui.workbench import Workbench
from dotgui.progress import Progress
from dotgui.query.errors import PatternError, QueryError
from dotgui.query.rewriting.changes import Change, corrected, corrections, new_pairs
from dotgui.query.rewriting.syntax import parse_rules, shipped_rules
from dotgui.query.search import Entry

_SETTING = "rules"
"""The model option that holds the rules, and the name under which their draft is remembered."""
_TOPIC = "rewrite"
_CORRECTING = {
    "Correct both sides": None,
    "Correct the source side": Side.SOURCE,
    "Correct the target side": Side.TARGET,
}
_FROM_SOURCES, _FROM_FILE = "Make pairs of the source trees", "Make pairs of a treebank file"
_EXAMPLE = (
    "A pattern, an empty line, and an operation a line:\n\nNP=phrase <: PRP\n\nrelabel phrase PRO"
)


def install(bench: Workbench) -> None:
    made: list[RulesDialog] = []

    def show() -> None:
        made[:] = made or [RulesDialog(bench)]
        made[0].show()
        made[0].activateWindow()

    bench.shell.add_action("Tree/query", "Rewrite by Rule…", show, ["Ctrl+Shift+R"])


class RulesDialog(QDialog):
    """It opens with the corpus's own rules, or else with the text that it last had."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench.shell)
        self.setWindowTitle("Rewrite by Rule")
        self._bench, self._session = bench, bench.session
        self.editor, self.message = QPlainTextEdit(), plain_label(wrap=True)
        self.editor.setAccessibleName("Rules")
        self.editor.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.editor.setPlaceholderText(_EXAMPLE)
        self.editor.setTabChangesFocus(True)
        self.message.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self.use = choice("Use", [*_CORRECTING, _FROM_SOURCES, _FROM_FILE], letters=24)
        self.preview = self._button("&Preview…", self._preview)
        self.keep = self._button("Use When &Transforming", self._keep)
        self.keep.setToolTip("Save the rules with the corpus, to stand beside the learned ones")
        self._arrange()
        self.resize(720, 520)
        draft = bench.memory.recall(_SETTING)
        self.editor.setPlainText(self._saved or (draft if isinstance(draft, str) else ""))
        self.editor.textChanged.connect(self._note_edit)
        self._session.state_changed.connect(self._enable)
        bench.worker.interrupted.connect(self._note_interruption)
        self._enable()

    @property
    def _text(self) -> str:
        return exact_text(self.editor)

    @property
    def _saved(self) -> str:
        return str(self._session.corpus.settings.get(_SETTING, ""))

    def _button(self, text: str, run: Callable[[], object] | None = None) -> QPushButton:
        button = QPushButton(text)
        button.setAutoDefault(False)
        if run:
            button.clicked.connect(lambda: run())
        return button

    def _arrange(self) -> None:
        load, menu = self._button("&Load"), QMenu(self)
        menu.addAction("From a File…", self._load_chosen)
        menu.addAction("The Corpus’s Own", lambda: self._put(self._saved))
        menu.addSeparator()
        for name, path in shipped_rules().items():
            menu.addAction(menu_text(name), partial(self._load, path))
        load.setMenu(menu)
        head, foot, column = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        for button in (load, self._button("&Save As…", self._save), self.keep):
            head.addWidget(button)
        head.insertStretch(2)
        for widget in (self.use, self.preview, self._button("Close", self.close)):
            foot.addWidget(widget)
        foot.insertStretch(2)
        column.addLayout(head)
        column.addWidget(self.editor, 1)
        column.addWidget(self.message)
        column.addLayout(foot)
        self.editor.setFocus()

    def _note_edit(self) -> None:
        self._bench.memory.keep(_SETTING, self._text)
        self._bench.worker.cancel(_TOPIC)
        self.message.clear()
        self._enable()

    def _note_interruption(self, topic: str) -> None:
        if topic == _TOPIC:
            self.message.setText("Cancelled.")

    def _enable(self) -> None:
        self.preview.setEnabled(bool(self._text.strip()))
        self.keep.setEnabled(self._text.strip() != self._saved.strip())

    def _put(self, text: str) -> None:
        """As a step that the editor can undo."""
        self.editor.selectAll()
        self.editor.insertPlainText(text)
        self.editor.moveCursor(QTextCursor.MoveOperation.Start)

    def _load_chosen(self) -> None:
        if path := dialogs.file_to_open(self, "Load Rules", self._session.document.folder):
            self._load(path)

    def _load(self, path: Path) -> None:
        try:
            self._put(read_text(path).text)
        except FormatError as error:
            self._fail(error)

    def _save(self) -> None:
        suggestion = self._session.document.folder / "rules.tsurgeon"
        if path := dialogs.file_to_write(self, "Save the Rules", suggestion, (".tsurgeon", ".txt")):
            try:
                write_texts({path: self._text})
                self.message.setText(f"Saved as {path.name}.")
            except FormatError as error:
                self._fail(error)

    def _is_readable(self) -> bool:
        try:
            parse_rules(self._text)
        except PatternError as error:
            self._fail(error)
            return False
        return True

    def _keep(self) -> None:
        corpus, text = self._session.corpus, self._text
        settings = {name: value for name, value in corpus.settings.items() if name != _SETTING}
        if not text.strip():
            self._session.edit("Written Rules", replace(corpus, settings=settings))
            self.message.setText("The corpus now has no written rules.")
        elif self._is_readable():
            self._session.edit(
                "Written Rules", replace(corpus, settings=settings | {_SETTING: text})
            )
            self.message.setText("These rules now stand beside the learned ones.")

    def _preview(self) -> None:
        if not self._is_readable():
            return
        corpus, use = self._session.corpus, self.use.currentText()
        if use in _CORRECTING:
            job = partial(corrections, corpus, self._text, _CORRECTING[use])
        elif use == _FROM_SOURCES:
            job = partial(_additions, corpus, None, self._text)
        elif path := dialogs.file_to_open(self, "Choose a Treebank", self._session.document.folder):
            job = partial(_additions, corpus, path, self._text)
        else:
            return
        self.message.setText("Applying the rules…")
        offer = partial(self._offer, corpus, use not in _CORRECTING)
        self._bench.worker.submit(_TOPIC, "Rewriting", job, offer, self._fail, urgent=True)

    def _offer(self, corpus: Corpus, adds: bool, changes: list[Change]) -> None:
        self.message.setText("" if changes else "The rules change nothing.")
        if changes:
            preview = RewritePreview(self._bench.view, changes, adds)
            preview.accepted.connect(lambda: self._apply(corpus, adds, preview.ticked()))
            preview.finished.connect(preview.deleteLater)
            preview.setModal(True)
            preview.show()

    def _apply(self, corpus: Corpus, adds: bool, changes: list[Change]) -> None:
        now = self._session.corpus
        if adds:
            pairs = [change.before.pair for change in changes if change.before.pair]
            self._session.edit("Make Pairs by Rule", append_pairs(now, pairs), go_to=len(now))
            self.message.setText(f"Added {counted(len(pairs), 'pair')}.")
        elif now is corpus:
            self._session.edit("Rewrite by Rule", corrected(corpus, changes))
            self.message.setText(f"Made {counted(len(changes), 'change')}, as one step to undo.")
        else:
            self.message.setText("Nothing was changed, as the corpus was edited. Preview again.")

    def _fail(self, error: Exception) -> None:
        if not isinstance(error, QueryError):
            self.message.clear()
            dialogs.show_error(self, error)
            return
        self.message.setText(capitalised(f"{error}."))
        if isinstance(error, PatternError):
            cursor = self.editor.textCursor()
            cursor.setPosition(error.utf16_position)
            cursor.movePosition(
                QTextCursor.MoveOperation.EndOfWord, QTextCursor.MoveMode.KeepAnchor
            )
            self.editor.setTextCursor(cursor)
            self.editor.setFocus()


def _additions(
    corpus: Corpus, treebank: Path | None, rules: str, progress: Progress
) -> list[Change]:
    if treebank:
        trees = load_treebank(treebank, progress=progress)
        unpaired = tuple(Unpaired(Side.SOURCE, tree) for tree in trees)
        corpus = Corpus(settings=corpus.settings, unpaired=unpaired)
    made = map(Entry.of, new_pairs(corpus, rules, progress))
    return [Change(place, entry, entry) for place, entry in enumerate(made)]

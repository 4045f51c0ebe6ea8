"""The editor of a corpus's head table, which shows its effect and can apply it."""

from collections.abc import Callable
from dataclasses import replace

from PyQt6.QtGui import QFontDatabase, QTextCursor
from PyQt6.QtWidgets import QHBoxLayout, QPlainTextEdit, QPushButton

from dotgui.corpus import Corpus, Pair, Side
from dotgui.corpus.head_learning import head_examples, learn_heads
from dotgui.corpus.heads import COLLINS, SETTING, HeadTable
from dotgui.corpus.percolation import as_dependencies, with_dependencies
from dotgui.drawing.pair_layout import Arrangement
from dotgui.formats import FormatError, load
from dotgui.gui import dialogs
from dotgui.gui.canvas.pair_view import PairView
from dotgui.gui.widgets.edit_dialog import EditDialog, links_dropped
from dotgui.gui.widgets.plain_text import exact_text
from dotgui.gui.workbench import Workbench
from dotgui.progress import Progress

_TITLE, _TOPIC = "Phrases to Dependencies", "learn heads"
_SUBJECT = (
    "A line has a label and its rules, parted by semicolons. “left” and “right” try their labels "
    "in turn from that end; “leftmost” and “rightmost” take the nearest child with any of them."
)
_USES: dict[str, tuple[Side, ...]] = {
    "No trees: only keep the table, for searching and export": (),
    "The source trees": (Side.SOURCE,),
    "The target trees": (Side.TARGET,),
    "The trees of both sides": tuple(Side),
}
_LEAST_WHOLE_ZOOM = 0.5


class HeadsDialog(EditDialog):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench.shell, _TITLE, _SUBJECT, width=760)
        self._session, self._worker = bench.session, bench.worker
        self._costs: dict[tuple[Side, ...], str] = {}
        self.editor = QPlainTextEdit(str(self._session.corpus.settings.get(SETTING, COLLINS)))
        self.editor.setAccessibleName("Head table")
        self.editor.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.editor.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.editor.setTabChangesFocus(True)
        self.editor.textChanged.connect(self.check)
        self.preview = PairView(_LEAST_WHOLE_ZOOM)
        self.preview.setAccessibleName("The current pair’s tree and its dependencies")
        self.preview.arrange(Arrangement.STACKED)
        self.use = self.choice("Convert", list(_USES))
        self.default, self.learn = QPushButton("&Penn Default"), QPushButton("&Learn from Pairs")
        self.learn_files = QPushButton("Learn from &Files…")
        self.default.clicked.connect(lambda: self._show_table(COLLINS))
        self.learn.clicked.connect(lambda: self._learn_from_pairs())
        self.learn.setEnabled(bool(head_examples(self._session.corpus)))
        self.learn.setToolTip("Needs pairs with phrases on one side and dependencies on the other")
        self.learn_files.clicked.connect(lambda: self._learn_from_files())
        row = QHBoxLayout()
        for button in (self.default, self.learn, self.learn_files):
            button.setAutoDefault(False)
            row.addWidget(button)
        row.addStretch()
        self.column.insertWidget(1, self.editor, 1)
        self.column.insertLayout(2, row)
        self.column.insertWidget(3, self.preview, 3)
        self.resize(bench.shell.size() * 0.85)

    def run(self) -> None:
        chosen = self.ask(self._chosen, self._show_effect)
        self._worker.cancel(_TOPIC)
        if chosen:
            (table, text, sides), corpus = chosen, self._session.corpus
            settings = {**corpus.settings, SETTING: text}
            if text == str(COLLINS):
                del settings[SETTING]
            new = replace(with_dependencies(corpus, table, sides), settings=settings)
            if new != corpus:
                self._session.edit(_TITLE if sides else "Edit Head Table", new)

    def _chosen(self) -> tuple[HeadTable, str, tuple[Side, ...]]:
        text = exact_text(self.editor)
        return HeadTable.read(text), text, _USES[self.use.currentText()]

    def _show_effect(self, chosen: tuple[HeadTable, str, tuple[Side, ...]]) -> str:
        """Draws the preview, and says what the conversion would cost."""
        (table, _, sides), pair = chosen, self._session.pair
        trees = [pair.tree(side) for side in (*sides, *Side)] if pair else []
        tree = next((tree for tree in trees if not tree.dependency), None)
        self.preview.show_pair(Pair("", tree, as_dependencies(tree, table)) if tree else None)
        return self._cost(sides)

    def _cost(self, sides: tuple[Side, ...]) -> str:
        if sides not in self._costs:
            old = self._session.corpus
            new = with_dependencies(old, COLLINS, sides)
            self._costs[sides] = links_dropped(*(sum(len(p.links) for p in c) for c in (old, new)))
        return self._costs[sides]

    def _learn_from_pairs(self) -> None:
        corpus = self._session.corpus
        self._learn(lambda _: corpus)

    def _learn_from_files(self) -> None:
        folder = self._session.document.folder
        phrases = dialogs.file_to_open(self, "Sentences as Phrase Trees", folder)
        arcs = phrases and dialogs.file_to_open(
            self, "The Same as Dependency Trees", phrases.parent
        )
        if phrases and arcs:
            self._learn(lambda progress: load(phrases, arcs, progress=progress))

    def _learn(self, examples: Callable[[Progress], Corpus]) -> None:
        def job(progress: Progress) -> HeadTable:
            return learn_heads(head_examples(examples(progress)))

        self.message.setText("Learning…")
        self._worker.submit(
            _TOPIC, "Learning heads", job, self._show_table, self._fail, urgent=True
        )

    def _show_table(self, table: HeadTable) -> None:
        # Unlike `setPlainText`, this can be undone.
        self.editor.selectAll()
        self.editor.insertPlainText(str(table))
        self.editor.moveCursor(QTextCursor.MoveOperation.Start)

    def _fail(self, error: Exception) -> None:
        if isinstance(error, FormatError | ValueError):
            self.message.setText(f"Nothing was learned: {error}")
        else:
            dialogs.show_error(self, error)

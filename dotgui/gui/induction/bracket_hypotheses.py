"""The brackets that alignment proposes for the current sentence, and which of them its tree has."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QComboBox, QHBoxLayout, QVBoxLayout, QWidget

from dotgui.corpus import Side, Tree
from dotgui.drawing.marks import NodeSet
from dotgui.gui import dialogs
from dotgui.gui.canvas.row_light import RowLight
from dotgui.gui.transform import candidate_trees
from dotgui.gui.widgets.plain_text import plain_label
from dotgui.gui.widgets.text_table import TextTable
from dotgui.gui.wording import counted
from dotgui.gui.workbench import Workbench
from dotgui.progress import Progress

if TYPE_CHECKING:
    from dotgui.induction.abl import Hypothesis

TITLE = "Hypotheses"
_TOPIC = "hypotheses"
_BLOCK = 2000
"""Alignment takes quadratic time, so a larger corpus is aligned so many pairs at a time."""
_MOST_ROWS = 100
_Question = tuple[tuple[tuple[str, ...], ...], str]
"""The sentences, and the way to align them."""


def install(bench: Workbench) -> None:
    panel, area = HypothesisPanel(bench), Qt.DockWidgetArea.BottomDockWidgetArea
    dock = bench.shell.add_dock(TITLE, panel, area, behind=candidate_trees.TITLE)
    dock.hide()
    dock.visibilityChanged.connect(panel.set_showing)

    def show() -> None:
        if place := bench.view.current_node:
            panel.side.setCurrentIndex(list(Side).index(place.side))
        bench.shell.reveal(TITLE)
        panel.table.setFocus()

    bench.shell.add_action("Tree/labels", "Show Bracket H&ypotheses", show, ["Ctrl+Shift+H"])


class HypothesisPanel(QWidget):
    """It does no work while it is out of sight, and aligns again only when words change."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._session, self._worker = bench.session, bench.worker
        self._showing = False
        self._asked: _Question | None = None
        self._learned: list[list[Hypothesis]] | None = None
        self._spans: list[list[int]] = []
        """The ids of each row's words."""
        self.side, self.alignment = QComboBox(), QComboBox()
        self.side.addItems(["Source", "Target"])
        self.side.setAccessibleName("Side")
        self.alignment.setAccessibleName("Alignment")
        self.alignment.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.summary = plain_label(wrap=True)
        self.table = TextTable(TITLE, ["Words", "Alignments", "In the tree"], wide=[0, 2])
        row = QHBoxLayout()
        row.addWidget(self.side)
        row.addWidget(self.alignment)
        row.addWidget(self.summary, 1)
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 4, 4, 0)
        column.addLayout(row)
        column.addWidget(self.table, 1)
        self._session.pair_changed.connect(self._refresh)
        self.side.currentIndexChanged.connect(self._refresh)
        self.alignment.currentIndexChanged.connect(self._refresh)
        RowLight(self.table, bench.view, self._words_in)
        self._worker.interrupted.connect(self._note_interruption)

    def set_showing(self, showing: bool) -> None:
        if showing and not self.alignment.count():
            # Imported here, so that the window is up before numba has loaded.
            from dotgui.induction.abl import ALIGNMENTS

            for name in ALIGNMENTS:
                self.alignment.addItem(f"{name} alignment", name)
        if showing != self._showing:
            self._showing = showing
            self._refresh()

    @property
    def _side(self) -> Side:
        return list(Side)[self.side.currentIndex()]

    def _refresh(self) -> None:
        self.table.clearSelection()
        self.table.setRowCount(0)
        self.summary.clear()
        pair, index = self._session.pair, self._session.index
        if pair is None or not self._showing:
            if self._learned is None:
                self._asked = None
                self._worker.cancel(_TOPIC)
            return
        first = index - index % _BLOCK
        trees = (p.tree(self._side) for p in self._session.corpus.pairs[first : first + _BLOCK])
        sentences = tuple(tuple(word.form for word in tree.pronounced) for tree in trees)
        question = sentences, self.alignment.currentData()
        if question != self._asked:
            self._ask(question)
        if self._learned is None:
            self.summary.setText("Aligning the sentences…")
        else:
            self._list(pair.tree(self._side), self._learned[index - first])

    def _ask(self, question: _Question) -> None:
        def learn(progress: Progress) -> list[list[Hypothesis]]:
            from dotgui.induction.abl import learn_hypotheses

            return learn_hypotheses(*question, progress)

        def arrive(learned: list[list[Hypothesis]]) -> None:
            self._learned = learned
            self._refresh()

        def fail(error: Exception) -> None:
            self._note_interruption(_TOPIC)
            dialogs.show_error(self, error)

        self._asked, self._learned = question, None
        self._worker.submit(_TOPIC, "Aligning sentences", learn, arrive, fail)

    def _note_interruption(self, topic: str) -> None:
        if topic == _TOPIC:
            self._asked = None
            self.summary.setText("Stopped. Go to another pair to start again.")

    def _list(self, tree: Tree, hypotheses: list[Hypothesis]) -> None:
        words = tree.pronounced
        bits = {word.id: tree.covers[word.id] for word in words}
        spoken = sum(bits.values())
        nodes = {tree.covers[n.id] & spoken: n for n in reversed([*tree.nodes.values()]) if n.label}
        best = sorted(hypotheses, key=lambda h: (-h.alignments, h.start, -h.end))[:_MOST_ROWS]
        self._spans, chosen = [], 0
        for hypothesis in best:
            span = words[hypothesis.start : hypothesis.end]
            cover = sum(bits[word.id] for word in span)
            rival = next((c for c in reversed(nodes) if c & cover not in (0, c, cover)), None)
            if node := nodes.get(cover):
                verdict = f"✓ chosen, as {node.label}"
            elif rival:
                verdict = f"crosses “{' '.join(w.form for w in words if bits[w.id] & rival)}”"
            else:
                verdict = "not chosen"
            text = " ".join(word.form for word in span)
            for cell in self.table.add_row([text, f"{hypothesis.alignments:,}", verdict]):
                font = cell.font()
                font.setBold(node is not None)
                cell.setFont(font)
            self._spans.append([word.id for word in span])
            chosen += node is not None
        listed = counted(len(best), "bracket")
        if len(hypotheses) > len(best):
            listed = f"The first {len(best)} of {len(hypotheses):,} brackets"
        none = "No other sentence suggests a bracket in this one."
        self.summary.setText(f"{listed}, {chosen} chosen." if best else none)

    def _words_in(self, row: int) -> NodeSet:
        return (self._spans[row], ()) if self._side is Side.SOURCE else ((), self._spans[row])

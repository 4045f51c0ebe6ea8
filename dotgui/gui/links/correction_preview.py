"""Lists the pairs that a correction would change, each with a tick and a drawing of the result."""

from collections.abc import Sequence

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import (
    QDialog,
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from dotgui.corpus import Corpus, Link, Pair
from dotgui.corpus.proposals import Proposal
from dotgui.corpus.selection import link_name
from dotgui.gui.canvas.pair_view import PairView
from dotgui.gui.widgets.plain_text import plain_label
from dotgui.gui.wording import counted

_MOST_LINKS_NAMED = 2


class CorrectionPreview(QDialog):
    def __init__(self, parent: QWidget, corpus: Corpus, proposals: Sequence[Proposal]) -> None:
        super().__init__(parent)
        self.setWindowTitle("Same Correction Elsewhere")
        self.proposals = proposals
        self.list = QListWidget()
        self.list.setAccessibleName("Pairs to correct")
        self.list.setUniformItemSizes(True)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.view = PairView()
        self.view.setAccessibleName("The pair after the correction")
        self.changes = plain_label(wrap=True)
        self.apply = QPushButton()
        numbers = {pair.id: number for number, pair in enumerate(corpus, 1)}
        self._items = [
            QListWidgetItem(f"{numbers[p.before.id]}  {p.before.source.sentence}", self.list)
            for p in proposals
        ]
        self._arrange(parent)
        self._tick_all(Qt.CheckState.Checked)
        self.list.itemChanged.connect(self._count)
        self.list.currentRowChanged.connect(self._show)
        self.list.setCurrentRow(0)
        self.list.setFocus()

    def ticked(self) -> list[Proposal]:
        rows = zip(self.proposals, self._items, strict=True)
        return [proposal for proposal, item in rows if item.checkState() == Qt.CheckState.Checked]

    def _arrange(self, parent: QWidget) -> None:
        splitter = QSplitter(Qt.Orientation.Vertical)
        splitter.addWidget(self.list)
        splitter.addWidget(self.view)
        splitter.setSizes([140, 420])
        every, none, cancel = (
            QPushButton("Tick &All"),
            QPushButton("Tick &None"),
            QPushButton("Cancel"),
        )
        every.clicked.connect(lambda: self._tick_all(Qt.CheckState.Checked))
        none.clicked.connect(lambda: self._tick_all(Qt.CheckState.Unchecked))
        cancel.clicked.connect(self.reject)
        self.apply.clicked.connect(self.accept)
        buttons = QHBoxLayout()
        for button in (every, none, cancel, self.apply):
            buttons.addWidget(button)
        buttons.insertStretch(2)
        column = QVBoxLayout(self)
        column.addWidget(plain_label("Untick the pairs that should stay as they are (Space)."))
        column.addWidget(splitter, 1)
        column.addWidget(self.changes)
        column.addLayout(buttons)
        self.apply.setDefault(True)
        self.resize(parent.size() * 0.8)

    def _tick_all(self, state: Qt.CheckState) -> None:
        self.list.blockSignals(True)
        for item in self._items:
            item.setCheckState(state)
        self.list.blockSignals(False)
        self._count()

    def _count(self) -> None:
        count = len(self.ticked())
        self.apply.setText(f"Correct {counted(count, 'Pair')}")
        self.apply.setEnabled(bool(count))

    def _show(self, row: int) -> None:
        before, after = self.proposals[row].before, self.proposals[row].after
        kept = {link.ends for link in after.links}
        made = [link for link in after.links if link not in before.links]
        gone = [link for link in before.links if link.ends not in kept]
        self.changes.setText(f"{_say('Links', after, made)}{_say('Unlinks', after, gone)}".strip())
        self.view.show_pair(after)
        self.view.emphasise({k.source for k in made or gone}, {k.target for k in made or gone})


def _say(verb: str, pair: Pair, links: Sequence[Link]) -> str:
    names = [f"{link_name(pair, k.ends)} ({k.type})" for k in links[:_MOST_LINKS_NAMED]]
    if more := links[_MOST_LINKS_NAMED:]:
        names.append(f"and {len(more)} more")
    return f"{verb} {', '.join(names)}. " if names else ""

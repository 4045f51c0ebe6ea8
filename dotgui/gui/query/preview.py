"""Lists the changes that rules would make, each with a tick, a drawing and what differs."""

from collections.abc import Sequence

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QShowEvent
from PyQt6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QListWidget,
    QListWidgetItem,
    QPlainTextEdit,
    QPushButton,
    QSplitter,
    QVBoxLayout,
)

from dotgui.corpus import Pair, Side
from dotgui.gui.canvas.pair_view import PairView
from dotgui.gui.wording import counted
from dotgui.query.rewriting.changes import Change
from dotgui.query.rewriting.summary import changed_nodes, differences
from dotgui.query.search import Entry

_TICKED, _UNTICKED = Qt.CheckState.Checked, Qt.CheckState.Unchecked


class RewritePreview(QDialog):
    """It draws as `main_view` does. If it `adds` pairs, a change has its pair before and after."""

    def __init__(self, main_view: PairView, changes: Sequence[Change], adds: bool) -> None:
        parent = main_view.window() or main_view
        super().__init__(parent)
        self.setWindowTitle("Preview of the Rules")
        self._changes, self._adds = changes, adds
        self.list, self.view, self.details = QListWidget(), PairView(), QPlainTextEdit()
        self.list.setAccessibleName("Changes")
        self.list.setUniformItemSizes(True)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.view.setAccessibleName("The pair after the change")
        self.view.arrange(main_view.arrangement)
        self.view.show_details(main_view.details)
        self.details.setAccessibleName("What differs")
        self.details.setReadOnly(True)
        self.details.setHidden(adds)
        self.before, self.apply = QCheckBox("Show the pair as it &was"), QPushButton()
        self.before.setHidden(adds)
        self._items = [QListWidgetItem(self._title(change), self.list) for change in changes]
        self._arrange()
        self.resize(parent.size() * 0.85)
        self._tick(_TICKED)
        self.list.itemChanged.connect(self._count)
        self.list.currentRowChanged.connect(self._show)
        self.before.toggled.connect(self._show)
        self.list.setFocus()

    def showEvent(self, event: QShowEvent | None) -> None:
        """Only now has the drawing the size in which to bring a change into sight."""
        super().showEvent(event)
        self.list.setCurrentRow(max(0, self.list.currentRow()))
        self._show()

    def ticked(self) -> list[Change]:
        states = (item.checkState() for item in self._items)
        return [c for c, state in zip(self._changes, states, strict=True) if state == _TICKED]

    def _arrange(self) -> None:
        above, whole = QSplitter(), QSplitter(Qt.Orientation.Vertical)
        above.addWidget(self.list)
        above.addWidget(self.details)
        above.setSizes([1000, 1000])
        whole.addWidget(above)
        whole.addWidget(self.view)
        whole.setSizes([1000, 2500])
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        for text, state in {"Tick &All": _TICKED, "Tick &None": _UNTICKED}.items():
            button = QPushButton(text)
            button.clicked.connect(lambda _, state=state: self._tick(state))
            buttons.addButton(button, QDialogButtonBox.ButtonRole.ResetRole)
        buttons.addButton(self.apply, QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        column.addWidget(whole, 1)
        column.addWidget(self.before)
        column.addWidget(buttons)
        self.apply.setDefault(True)

    def _title(self, change: Change) -> str:
        sentences = [tree.sentence for tree in change.before.trees.values()]
        if self._adds:
            return "  →  ".join(sentences)
        return f"{change.before.id}  {'(deleted)  ' * (change.after is None)}{sentences[0]}"

    def _tick(self, state: Qt.CheckState) -> None:
        was_blocked = self.list.blockSignals(True)
        for item in self._items:
            item.setCheckState(state)
        self.list.blockSignals(was_blocked)
        self._count()

    def _count(self) -> None:
        count = len(self.ticked())
        verb, noun = ("Add", "Pair") if self._adds else ("Make", "Change")
        self.apply.setText(f"{verb} {counted(count, noun)}")
        self.apply.setEnabled(count > 0)

    def _show(self) -> None:
        change = self._changes[self.list.currentRow()]
        shown, other = change.after or change.before, change.before
        if self.before.isChecked():
            shown, other = other, shown
        lines = ", ".join(map(str, change.lines))
        rules = f"By the rule{'s at lines' if change.lines[1:] else ' at line'} {lines}:"
        self.details.setPlainText("\n".join([rules, *differences(change)]))
        pair, rival = _drawable(shown), _drawable(other)
        self.view.show_pair(pair)
        self.view.emphasise(*(changed_nodes(pair.tree(side), rival.tree(side)) for side in Side))


def _drawable(entry: Entry) -> Pair:
    """A tree without a partner is drawn on both sides."""
    tree = next(iter(entry.trees.values()))
    return entry.pair or Pair(entry.id, tree, tree)

"""Shows a suggested tree under the present one, and lets the user take all of it or some."""

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QDialog, QDialogButtonBox, QPushButton, QSplitter, QVBoxLayout, QWidget

from dotgui.comparison import Difference
from dotgui.corpus import Pair
from dotgui.drawing.pair_layout import Arrangement
from dotgui.gui.canvas.pair_view import PairView
from dotgui.gui.parsing.offer import Offer
from dotgui.gui.widgets.plain_text import plain_label
from dotgui.gui.widgets.text_table import TextTable
from dotgui.gui.wording import counted

_LEAST_WHOLE_ZOOM = 0.6


class SuggestionDialog(QDialog):
    def __init__(self, parent: QWidget, offer: Offer, origin: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Suggested {offer.side.title()} Tree")
        self.resize(parent.size() * 0.85)
        self._offer = offer
        self._taken: Pair | None = None
        self.view = PairView(_LEAST_WHOLE_ZOOM)
        self.view.setAccessibleName("The present tree and the suggested one")
        self.view.arrange(Arrangement.STACKED)
        self.view.show_pair(Pair("", offer.pair.tree(offer.side), offer.tree))
        titles = "Take", "Difference", "Now", "Suggested"
        self.table = TextTable("Differences", titles, wide=(2, 3))
        self._ticks = []
        for found in offer.differences:
            cells = self.table.add_row([found.subject, found.kind, found.mine, found.theirs])
            cells[0].setCheckState(Qt.CheckState.Unchecked)
            self._ticks.append(cells[0])
        self.whole, self.some = QPushButton("Take &Whole Tree"), QPushButton("Take &Ticked")
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        for button in (self.whole, self.some):
            buttons.addButton(button, QDialogButtonBox.ButtonRole.ActionRole)
        splitter = QSplitter(Qt.Orientation.Vertical)
        splitter.addWidget(self.view)
        splitter.addWidget(self.table)
        splitter.setSizes([720, 280])
        count = counted(len(offer.differences), "difference")
        legend = f"The present tree is above, and the suggested one below: {count}. {origin}"
        column = QVBoxLayout(self)
        column.addWidget(plain_label(legend, wrap=True))
        column.addWidget(splitter, 1)
        column.addWidget(buttons)
        buttons.rejected.connect(self.reject)
        self.whole.clicked.connect(lambda: self._finish(offer.whole()))
        self.some.clicked.connect(lambda: self._finish(offer.taking(self._ticked())))
        self.table.itemChanged.connect(self._follow_ticks)
        self.table.itemSelectionChanged.connect(self._mark)
        self.table.setFocus()
        self._follow_ticks()
        self._mark()

    def ask(self) -> Pair | None:
        """The pair with what the user takes, or None if cancelled."""
        self.exec()
        self.deleteLater()
        return self._taken

    def _ticked(self) -> list[Difference]:
        rows = zip(self._offer.differences, self._ticks, strict=True)
        return [found for found, tick in rows if tick.checkState() is Qt.CheckState.Checked]

    def _follow_ticks(self) -> None:
        self.some.setEnabled(bool(self._ticked()))
        (self.some if self._ticked() else self.whole).setDefault(True)

    def _mark(self) -> None:
        """Light up the selected difference, or else all."""
        every = self._offer.differences
        shown = [every[cell.row()] for cell in self.table.selectedItems()[:1]] or every
        self.view.emphasise(
            (found.my_node for found in shown if found.my_node is not None),
            (found.their_node for found in shown if found.their_node is not None),
        )

    def _finish(self, pair: Pair) -> None:
        self._taken = pair
        self.accept()

"""The current pair in the middle of the window, where its links are corrected."""

from PyQt6.QtCore import QPointF, Qt
from PyQt6.QtWidgets import QGridLayout, QVBoxLayout, QWidget

from dotgui.corpus import Origin, Side
from dotgui.corpus.link_edits import add_link, remove_link
from dotgui.gui.canvas.pair_view import PairView, Spot
from dotgui.gui.plain_text import plain_label
from dotgui.gui.session import Session
from dotgui.gui.workbench import Workbench

_ORIGINS = {
    Origin.AUTOMATIC: "made automatically",
    Origin.IMPORTED: "from the file",
    Origin.USER: "made by you",
}
_WELCOME = "Open a corpus, two treebanks or a sample from the File menu."
_CAPTION_LINES = 4


def install(bench: Workbench) -> None:
    shell, editor = bench.shell, LinkEditor(bench.session, bench.view)
    shell.setCentralWidget(editor)
    editor.view.setFocus()
    view, keys = editor.view, ["Del", "Backspace"]
    delete = shell.add_action("Edit/links", "&Delete Link", editor.delete_links, keys, "unlink")
    clear = shell.add_action("Edit/links", "Select &Nothing", lambda: view.select(Spot()), ["Esc"])

    def enable() -> None:
        delete.setEnabled(bool(view.links_of(view.selected)))
        clear.setEnabled(view.selected != Spot())

    view.spot_changed.connect(enable)
    enable()


class LinkEditor(QWidget):
    def __init__(self, session: Session, view: PairView) -> None:
        super().__init__()
        self._session = session
        self.view = view
        self.view.setAccessibleName("Current pair")
        self.hint = plain_label(_WELCOME)
        self.hint.setContentsMargins(8, 4, 8, 4)
        self._names = {side: plain_label() for side in Side}
        self._sentences = {side: plain_label(wrap=True) for side in Side}
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addLayout(self._captions())
        column.addWidget(self.view, 1)
        column.addWidget(self.hint)
        session.opened.connect(lambda: self.view.show_pair(None))
        session.pair_changed.connect(self._show_pair)
        self.view.clicked.connect(self._click)
        self.view.spot_changed.connect(lambda: self.hint.setText(self._hint_text()))

    def delete_links(self) -> None:
        """Delete the selected link, or all those of the selected node."""
        if pair := self._session.pair:
            for ends in self.view.links_of(self.view.selected):
                pair = remove_link(pair, *ends)
            self.view.select(Spot())
            self._session.edit_pair("Delete Link", pair)

    def _captions(self) -> QGridLayout:
        grid = QGridLayout()
        grid.setContentsMargins(8, 4, 8, 6)
        grid.setHorizontalSpacing(24)
        grid.setVerticalSpacing(1)
        for column, side in enumerate(Side):
            name, sentence = self._names[side], self._sentences[side]
            font = name.font()
            font.setBold(True)
            name.setFont(font)
            sentence.setAlignment(Qt.AlignmentFlag.AlignTop)
            sentence.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
            sentence.setMaximumHeight(_CAPTION_LINES * sentence.fontMetrics().lineSpacing() + 2)
            grid.addWidget(name, 0, column)
            grid.addWidget(sentence, 1, column)
            grid.setColumnStretch(column, 1)
        return grid

    def _show_pair(self) -> None:
        corpus, pair, shown = self._session.corpus, self._session.pair, self.view.pair
        for side, name in zip(Side, (corpus.source_name, corpus.target_name), strict=True):
            self._names[side].setText(name if pair else "")
            self._sentences[side].setText(pair.tree(side).sentence if pair else "")
        if pair and shown and pair.id == shown.id:
            self.view.update_pair(pair)
        else:
            self.view.show_pair(pair)

    def _click(self, position: QPointF) -> None:
        spot, pair = self.view.spot_at(position), self._session.pair
        first, second = self.view.selected.node, spot.node
        if pair and first and second and first.side is not second.side:
            nodes = dict((first, second))
            ends = nodes[Side.SOURCE], nodes[Side.TARGET]
            self._session.edit_pair("Link", add_link(pair, *ends))
            self.view.select(Spot(link=ends))
        else:
            self.view.select(Spot() if spot == self.view.selected else spot)

    def _hint_text(self) -> str:
        view, layout = self.view, self.view.pair_layout
        if layout is None:
            return _WELCOME
        if view.selected.node:
            ending = ", or press Delete to unlink this one" if view.links_of(view.selected) else ""
            return f"Click a node of the other tree to link the two{ending}."
        if links := view.links_of(view.hovered) or view.links_of(view.selected):
            drawn = layout.links[links[0]]
            if drawn.left_out:
                return f"The grammar cannot use this link. {drawn.left_out}"
            ending = " Press Delete to remove it." if view.selected.link == links[0] else ""
            return f"A link of type “{drawn.link.type}”, {_ORIGINS[drawn.link.origin]}.{ending}"
        hint = "Click a node in each tree to link them."
        if any(band.band.foldable for band in layout.bands):
            hint += " Tinted subtrees are the same on both sides: double-click to fold or unfold."
        return hint

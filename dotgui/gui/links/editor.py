"""The current pair in the middle of the window, where its links are corrected."""

import html

from PyQt6.QtCore import QRect, Qt
from PyQt6.QtGui import QResizeEvent
from PyQt6.QtWidgets import QGridLayout, QHBoxLayout, QLabel, QVBoxLayout, QWidget

from dotgui.corpus import Origin, Side
from dotgui.drawing.pair_layout import LinkLayout
from dotgui.gui.canvas.editing_view import EditingView
from dotgui.gui.links.commands import LinkCommands
from dotgui.gui.links.correction_offer import CorrectionOffer
from dotgui.gui.links.menu import add_link_menu
from dotgui.gui.session import Session
from dotgui.gui.widgets.plain_text import bold_font, plain_label
from dotgui.gui.workbench import Workbench

_ORIGINS = {
    Origin.AUTOMATIC: "made automatically",
    Origin.IMPORTED: "from the file",
    Origin.USER: "made by you",
}
_NO_PAIR = "The corpus has no pairs. Add one with Pair → New Pair."
_CAPTION_LINES = 4


def install(bench: Workbench) -> None:
    commands = LinkCommands(bench.session, bench.view)
    add_link_menu(bench.shell, bench.view, commands)
    offer = CorrectionOffer(bench)
    commands.corrected.connect(offer.seek)
    commands.reported.connect(bench.shell.say)
    bench.shell.setCentralWidget(LinkEditor(bench.session, bench.view, offer))
    bench.view.setFocus()


class LinkEditor(QWidget):
    def __init__(self, session: Session, view: EditingView, offer: QWidget) -> None:
        super().__init__()
        self._session = session
        self.view = view
        self.view.setAccessibleName("Current pair")
        self.hint = plain_label(_NO_PAIR)
        self.hint.setContentsMargins(8, 4, 8, 4)
        self._names = {side: plain_label() for side in Side}
        self._sentences = {side: plain_label(wrap=True) for side in Side}
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addLayout(self._captions())
        column.addWidget(self.view, 1)
        # The line is as high without the offer as with it, so that the trees do not jump.
        self.hint.setMinimumHeight(offer.sizeHint().height())
        line = QHBoxLayout()
        line.addWidget(self.hint, 1)
        line.addWidget(offer)
        column.addLayout(line)
        session.opened.connect(lambda: self.view.show_pair(None))
        session.pair_changed.connect(self._show_pair)
        self.view.spot_changed.connect(lambda: self.hint.setText(self._hint_text()))

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if event and event.size().width() != event.oldSize().width():
            for label in self._sentences.values():
                label.setMinimumHeight(0)
                self._caption(label, label.text())

    def _captions(self) -> QGridLayout:
        grid = QGridLayout()
        grid.setContentsMargins(8, 4, 8, 6)
        grid.setHorizontalSpacing(24)
        grid.setVerticalSpacing(1)
        for column, side in enumerate(Side):
            name, sentence = self._names[side], self._sentences[side]
            name.setFont(bold_font(name))
            sentence.setAlignment(Qt.AlignmentFlag.AlignTop)
            sentence.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
            grid.addWidget(name, 0, column)
            grid.addWidget(sentence, 1, column, Qt.AlignmentFlag.AlignTop)
            grid.setColumnStretch(column, 1)
        return grid

    def _show_pair(self) -> None:
        corpus, pair, shown = self._session.corpus, self._session.pair, self.view.pair
        for side, name in zip(Side, (corpus.source_name, corpus.target_name), strict=True):
            self._names[side].setText(name if pair else "")
            self._caption(self._sentences[side], pair.tree(side).sentence if pair else "")
        if pair and shown and pair.id == shown.id:
            self.view.update_pair(pair)
        else:
            self.view.show_pair(pair)

    def _caption(self, label: QLabel, sentence: str) -> None:
        """A caption only grows within a corpus, or the trees would jump from pair to pair."""
        label.setText(sentence)
        label.setToolTip(f"<p>{html.escape(sentence)}</p>" if sentence else "")
        metrics = label.fontMetrics()
        room = QRect(0, 0, label.width(), 0)
        needed = metrics.boundingRect(room, Qt.TextFlag.TextWordWrap, sentence).height()
        needed = min(needed, _CAPTION_LINES * metrics.lineSpacing()) + 2
        label.setFixedHeight(max(needed, label.minimumHeight() if self.view.pair else 0))

    def _hint_text(self) -> str:
        view, layout = self.view, self.view.pair_layout
        if layout is None:
            return _NO_PAIR
        if view.tether:
            verb = "Move the link’s end to" if view.tether.replaces else "Link to"
            more = "" if view.tether.replaces else " L links the subtrees throughout."
            return f"{verb} a node: click it, or use Tab, the arrows and Space.{more} Esc gives up."
        chosen = view.links_of(view.selected)
        links = view.links_of(view.hovered) or chosen
        if view.current_node and not chosen and not links:
            return "This node has no link. Drag it to a node of the other tree, or press Space."
        if len(links) > 1:
            unusable = sum(bool(layout.links[ends].left_out) for ends in links)
            ending = " K goes through them." if links == chosen else ""
            return f"This node has {len(links)} links; the grammar leaves out {unusable}.{ending}"
        if links:
            return _describe(layout.links[links[0]], selected=links == chosen)
        hint = "Drag from a node to one in the other tree to link them, or use the arrow keys."
        if any(band.band.foldable for band in layout.bands):
            hint += " Double-click a tinted subtree to fold or unfold it."
        return hint


def _describe(drawn: LinkLayout, *, selected: bool) -> str:
    if drawn.left_out:
        return f"The grammar cannot use this link. {drawn.left_out}"
    link = drawn.link
    text = f"A link of type “{link.type}”, {_ORIGINS[link.origin]}."
    if selected:
        decide = "Y accepts, N rejects" if link.origin is Origin.AUTOMATIC else "Delete removes it"
        text += f" {decide}, R retargets, T changes the type."
    return text

"""The current pair in the middle of the window, where its links are corrected."""

from PyQt6.QtGui import QPalette
from PyQt6.QtWidgets import QFrame, QHBoxLayout, QVBoxLayout, QWidget

from dotgui.gui.canvas.editing_view import EditingView
from dotgui.gui.canvas.sentence_strip import SentenceStrip
from dotgui.gui.links.commands import LinkCommands
from dotgui.gui.links.correction_offer import CorrectionOffer
from dotgui.gui.links.hints import NO_PAIR, hint
from dotgui.gui.links.matrix_pointer import MatrixPointer
from dotgui.gui.links.menu import add_link_menu
from dotgui.gui.session import Session
from dotgui.gui.widgets.plain_text import plain_label
from dotgui.gui.workbench import Workbench


def install(bench: Workbench) -> None:
    commands = LinkCommands(bench.session, bench.view)
    add_link_menu(bench.shell, bench.view, commands)
    MatrixPointer(bench.view, commands)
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
        self.strip = SentenceStrip(view)
        self.hint = plain_label(NO_PAIR)
        self.hint.setContentsMargins(8, 2, 8, 2)
        self.hint.setAutoFillBackground(True)
        # The line is as high without the offer as with it, so that the trees do not jump.
        self.hint.setMinimumHeight(offer.sizeHint().height())
        line = QHBoxLayout()
        line.addWidget(self.hint, 1)
        line.addWidget(offer)
        rule = QFrame()
        rule.setFixedHeight(2)
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(0)
        self._column.addWidget(self.strip)
        self._column.addWidget(rule)
        self._column.addWidget(self.view, 1)
        self._column.addLayout(line)
        session.opened.connect(lambda: self.view.show_pair(None))
        session.pair_changed.connect(self._show_pair)
        self.view.spot_changed.connect(self._show_hint)

    def _show_pair(self) -> None:
        corpus, pair, shown = self._session.corpus, self._session.pair, self.view.pair
        height = self.strip.height()
        self.strip.show_pair(pair, (corpus.source_name, corpus.target_name))
        if pair and shown and pair.id == shown.id:
            self.view.update_pair(pair)
            return
        if self.strip.height() != height:
            # The view gets its new size while empty, so that the pair is laid out only once.
            self.view.show_pair(None)
            self._column.activate()
        self.view.show_pair(pair)

    def _show_hint(self) -> None:
        """The line is lit while a link is in the making."""
        role, pending = QPalette.ColorRole, self.view.tether is not None
        self.hint.setText(hint(self.view))
        self.hint.setBackgroundRole(role.Highlight if pending else role.Window)
        self.hint.setForegroundRole(role.HighlightedText if pending else role.WindowText)

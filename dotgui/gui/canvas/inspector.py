"""A panel with the attributes of the node or link at hand, and of the pair."""

from collections.abc import Iterator

from PyQt6.QtCore import Qt

from dotgui.gui.canvas.attributes import Rows, link_rows, node_rows, pair_rows
from dotgui.gui.canvas.pair_view import PairView, Spot
from dotgui.gui.widgets.plain_text import bold_font
from dotgui.gui.widgets.text_table import TextTable
from dotgui.gui.workbench import Workbench

TITLE = "Inspector"


def install(bench: Workbench) -> None:
    inspector = Inspector(bench.view)
    dock = bench.shell.add_dock(TITLE, inspector, Qt.DockWidgetArea.RightDockWidgetArea)
    dock.hide()
    dock.visibilityChanged.connect(lambda: inspector.refresh())
    if toggle := dock.toggleViewAction():
        toggle.setShortcut("Ctrl+I")


class Inspector(TextTable):
    """Shows what is pointed at, or else what is selected."""

    def __init__(self, view: PairView) -> None:
        super().__init__(TITLE, ["Attribute", "Value"], wide=[1])
        self._view = view
        # A header without sections is false, hence the comparison.
        if (numbers := self.verticalHeader()) is not None:
            numbers.hide()
        view.spot_changed.connect(self.refresh)

    def refresh(self) -> None:
        if not self.isVisible():
            return
        self.setRowCount(0)
        bold = bold_font(self)
        for title, rows in self._sections():
            self.add_row([title])[0].setFont(bold)
            for name, value in rows:
                # What is kept only to write the file back as it was means nothing to a reader.
                if value and "#" not in name:
                    self.add_row([name, value])

    def _sections(self) -> Iterator[tuple[str, Rows]]:
        view = self._view
        pair, layout = view.pair, view.pair_layout
        if pair is None or layout is None:
            return
        spot = view.selected if view.hovered == Spot() else view.hovered
        if spot.node:
            side, node_id = spot.node
            yield f"{side.title()} node", node_rows(pair.tree(side), node_id)
        for ends in view.links_of(spot):
            yield "Link", link_rows(pair, layout.links[ends].link, layout.links[ends].left_out)
        yield "Pair", pair_rows(pair)

"""Lights up in the drawing the nodes that the selected row of a table stands for."""

from collections.abc import Callable

from PyQt6.QtCore import QObject
from PyQt6.QtWidgets import QTableWidget

from dotgui.drawing.marks import NO_NODES, NodeSet
from dotgui.gui.canvas.editing_view import EditingView


class RowLight(QObject):
    def __init__(
        self, table: QTableWidget, view: EditingView, nodes_of: Callable[[int], NodeSet]
    ) -> None:
        QObject.__init__(self, table)
        self._table, self._view, self._nodes_of = table, view, nodes_of
        self._lit = False
        table.itemSelectionChanged.connect(self._light)
        view.current_node_changed.connect(self._make_way)

    def _light(self) -> None:
        cells = self._table.selectedItems()
        was_lit, self._lit = self._lit, bool(cells)
        # Other panels light nodes too, so only our own light is put out.
        if cells or was_lit:
            self._view.emphasise(*(self._nodes_of(cells[0].row()) if cells else NO_NODES))

    def _make_way(self) -> None:
        """The cursor would be hard to find among lit nodes."""
        if self._view.current_node:
            self._table.clearSelection()

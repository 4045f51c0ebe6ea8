"""How the panels share a window of a given size."""

from PyQt6.QtCore import Qt

from dotgui.gui.review import pair_list
from dotgui.gui.shell import Shell
from dotgui.gui.transform import candidate_trees, derivation, try_panel

_CORNERS = (
    (Qt.Corner.BottomLeftCorner, Qt.DockWidgetArea.LeftDockWidgetArea, 1200),
    (Qt.Corner.BottomRightCorner, Qt.DockWidgetArea.RightDockWidgetArea, 1400),
)
"""From what width of the window each side's panels may reach down to its corner."""
_LEAST_LIST_WIDTH = 216


def size_panels(shell: Shell) -> None:
    """Give the panels their default sizes."""
    share_corners(shell)
    features = pair_list, try_panel, derivation, candidate_trees
    pairs, *lower = (shell.docks[feature.TITLE] for feature in features)
    width = shell.width()
    widths = [max(_LEAST_LIST_WIDTH, int(0.17 * width))]
    widths += (int(share * width) for share in (0.38, 0.26, 0.36))
    shell.resizeDocks([pairs, *lower], widths, Qt.Orientation.Horizontal)
    shell.resizeDocks(lower[:1], [int(0.32 * shell.height())], Qt.Orientation.Vertical)


def share_corners(shell: Shell) -> None:
    """In a narrow window the lower panels run under those at the sides, and else between them."""
    for corner, side, least_width in _CORNERS:
        area = side if shell.width() >= least_width else Qt.DockWidgetArea.BottomDockWidgetArea
        if shell.corner(corner) != area:
            shell.setCorner(corner, area)

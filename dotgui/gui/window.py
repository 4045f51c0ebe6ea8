"""Assembles the window from its features."""

from collections.abc import Callable

from PyQt6.QtCore import QSize, Qt

from dotgui.gui.features import (
    activity,
    candidate_trees,
    derivation,
    evaluation,
    exporting,
    history,
    link_editor,
    model_options,
    opening,
    pair_list,
    saving,
    try_panel,
    zooming,
)
from dotgui.gui.shell import Shell
from dotgui.gui.workbench import Workbench

FEATURES: tuple[Callable[[Workbench], None], ...] = (
    opening.install,
    saving.install,
    exporting.install,
    history.install,
    link_editor.install,
    zooming.install,
    pair_list.install,
    try_panel.install,
    model_options.install,
    candidate_trees.install,
    derivation.install,
    evaluation.install,
    activity.install,
)
"""Their order is that of the menus' groups and of the toolbar."""

_PREFERRED_SIZE = QSize(1500, 950)


def build_window() -> Workbench:
    """A window with no corpus, not yet shown. Its worker runs until it is told to `stop`."""
    bench = Workbench()
    for install in FEATURES:
        install(bench)
    bench.shell.add_action("File/quit", "&Quit", bench.shell.close, ["Ctrl+Q"])
    _arrange(bench.shell)
    return bench


def _arrange(shell: Shell) -> None:
    screen = shell.screen()
    size = _PREFERRED_SIZE.boundedTo(screen.availableSize()) if screen else _PREFERRED_SIZE
    shell.resize(size)
    pairs, trial, trees = (
        shell.docks[title] for title in (pair_list.TITLE, try_panel.TITLE, candidate_trees.TITLE)
    )
    widths = [int(size.width() * share) for share in (0.17, 0.38, 0.62)]
    shell.resizeDocks([pairs, trial, trees], widths, Qt.Orientation.Horizontal)
    shell.resizeDocks([trial], [int(size.height() * 0.32)], Qt.Orientation.Vertical)

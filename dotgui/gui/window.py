"""Assembles the window from its features."""

from collections.abc import Callable
from pathlib import Path

from PyQt6.QtCore import QSettings, QSize
from PyQt6.QtWidgets import QGraphicsView

from dotgui.gui.features import (
    activity,
    arrangement,
    bracket_hypotheses,
    candidate_trees,
    comparing,
    cursor,
    derivation,
    evaluation,
    exporting,
    figures,
    file_transform,
    from_sentences,
    grammar_browser,
    history,
    inspector,
    label_renaming,
    legend,
    link_editor,
    link_suggestions,
    manual,
    minimal_pairs,
    model_options,
    opening,
    pair_editor,
    pair_list,
    pins,
    placement,
    problems,
    repairing,
    saving,
    shortcut_sheet,
    theme,
    tree_editor,
    try_panel,
    welcome,
    zooming,
)
from dotgui.gui.features.outside_changes import OutsideChanges
from dotgui.gui.features.recovery import Recovery
from dotgui.gui.memory import Memory
from dotgui.gui.widgets.keys import let_commands_through
from dotgui.gui.workbench import Workbench

FEATURES: tuple[Callable[[Workbench], None], ...] = (
    pair_editor.install_new_corpus,
    from_sentences.install,
    opening.install,
    saving.install,
    exporting.install,
    figures.install,
    history.install,
    link_editor.install,
    cursor.install,
    link_suggestions.install,
    tree_editor.install,
    label_renaming.install,
    zooming.install,
    pair_list.install,
    pair_editor.install,
    problems.install,
    repairing.install,
    try_panel.install,
    model_options.install,
    derivation.install,
    candidate_trees.install,
    pins.install,
    grammar_browser.install,
    file_transform.install,
    minimal_pairs.install,
    bracket_hypotheses.install,
    arrangement.install,
    theme.install,
    comparing.install,
    inspector.install,
    legend.install,
    evaluation.install,
    activity.install,
    manual.install,
    shortcut_sheet.install,
    welcome.install,
)
"""Their order is that of the menus' groups and of the toolbar."""

_PREFERRED_SIZE = QSize(1500, 950)


def build_window(settings: QSettings | None = None, data_folder: Path | None = None) -> Workbench:
    """A window with no corpus, not yet shown. Its worker runs until it is told to `stop`.

    Without `settings`, it recalls nothing. Without a `data_folder`, it keeps no journal or lock.
    """
    bench = Workbench(Memory(settings))
    for install in FEATURES:
        install(bench)
    OutsideChanges(bench, data_folder)
    if data_folder:
        Recovery(bench, data_folder)
    bench.shell.add_action("File/quit", "&Quit", bench.shell.close, ["Ctrl+Q"])
    # A graphics view would swallow the files that are dropped on it.
    for view in bench.shell.findChildren(QGraphicsView):
        view.setAcceptDrops(False)
    let_commands_through(bench.shell)
    screen = bench.shell.screen()
    bench.shell.resize(
        _PREFERRED_SIZE.boundedTo(screen.availableSize() if screen else _PREFERRED_SIZE)
    )
    placement.install(bench)
    return bench

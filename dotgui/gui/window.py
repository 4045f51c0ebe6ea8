"""Assembles the window from its features."""

from collections.abc import Callable
from pathlib import Path

from PyQt6.QtCore import QSettings, QSize
from PyQt6.QtWidgets import QGraphicsView

from dotgui.gui.canvas import arrangement, cursor, inspector, legend, zooming
from dotgui.gui.comparison import actions as comparing
from dotgui.gui.conversion import actions as conversion
from dotgui.gui.evaluation import panel as evaluation
from dotgui.gui.figures import actions as figures
from dotgui.gui.files import exporting, opening, repairing, saving
from dotgui.gui.files.safety.outside_changes import OutsideChanges
from dotgui.gui.files.safety.recovery import Recovery
from dotgui.gui.frame import cache_menu, status_bar, theme, undo, welcome, window_state
from dotgui.gui.generation import actions as generation
from dotgui.gui.grammar import browser, minimal_pairs
from dotgui.gui.induction import bracket_hypotheses, from_sentences
from dotgui.gui.labelling import actions as labelling
from dotgui.gui.links import editor as link_editor
from dotgui.gui.links import suggestions
from dotgui.gui.manual import actions as manual
from dotgui.gui.manual import shortcut_sheet
from dotgui.gui.parsing import actions as parsing
from dotgui.gui.query import panel as query_panel
from dotgui.gui.query import rules_dialog
from dotgui.gui.review import pair_editor, pair_list, problems
from dotgui.gui.settings import Memory
from dotgui.gui.transform import (
    candidate_trees,
    derivation,
    file_transform,
    model_options,
    pins,
    try_panel,
)
from dotgui.gui.trees import editor as tree_editor
from dotgui.gui.trees import label_renaming
from dotgui.gui.widgets.keys import let_commands_through
from dotgui.gui.workbench import Workbench

FEATURES: tuple[Callable[[Workbench], None], ...] = (
    pair_editor.install_new_corpus,
    from_sentences.install,
    opening.install,
    saving.install,
    exporting.install,
    figures.install,
    undo.install,
    link_editor.install,
    cursor.install,
    suggestions.install,
    tree_editor.install,
    label_renaming.install,
    query_panel.install,
    rules_dialog.install,
    parsing.install,
    labelling.install,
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
    browser.install,
    file_transform.install,
    conversion.install,
    generation.install,
    minimal_pairs.install,
    bracket_hypotheses.install,
    arrangement.install,
    theme.install,
    comparing.install,
    inspector.install,
    legend.install,
    evaluation.install,
    cache_menu.install,
    status_bar.install,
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
    window_state.install(bench)
    return bench

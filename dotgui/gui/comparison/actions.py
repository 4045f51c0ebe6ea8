"""Compares the corpus with another annotation of it, and settles their differences."""

from functools import partial

from PyQt6.QtCore import Qt

from dotgui.corpus import Corpus
from dotgui.gui.comparison.choosing import TOPIC, choose_annotation
from dotgui.gui.comparison.panel import ComparisonPanel
from dotgui.gui.widgets.action_button import action_button
from dotgui.gui.workbench import Workbench

TITLE = "Comparison"


def install(bench: Workbench) -> None:
    shell, panel = bench.shell, ComparisonPanel(bench)
    dock = shell.add_dock(TITLE, panel, Qt.DockWidgetArea.RightDockWidgetArea)
    dock.hide()

    def start(theirs: Corpus, name: str) -> None:
        panel.start(theirs, name)
        shell.reveal(TITLE)

    def step(by: int) -> None:
        shell.reveal(TITLE)
        panel.step(by)

    def stop() -> None:
        panel.live.start(None)
        dock.hide()

    add = partial(shell.add_action, "Links/compare")
    choose = add("Compare With…", partial(choose_annotation, bench, start))
    forward = add("Next Difference", partial(step, 1), ["F7"])
    back = add("Previous Difference", partial(step, -1), ["Shift+F7"])
    keep = add("Keep Mine", partial(panel.settle, take=False), ["F8"])
    take = add("Take Theirs", partial(panel.settle, take=True), ["F9"])
    end = add("Stop Comparing", stop)
    for action, caption in (keep, "Keep Mine"), (take, "Take Theirs"), (forward, "Next"):
        panel.buttons.addWidget(action_button(action, caption))
    panel.buttons.addStretch()

    def enable() -> None:
        choose.setEnabled(bench.session.pair is not None)
        forward.setEnabled(bool(panel.rows))
        back.setEnabled(bool(panel.rows))
        keep.setEnabled(panel.chosen is not None)
        take.setEnabled(panel.chosen is not None and panel.chosen.can_be_taken)
        end.setEnabled(panel.live.theirs is not None)

    panel.changed.connect(enable)
    bench.session.opened.connect(lambda: bench.worker.cancel(TOPIC))
    enable()

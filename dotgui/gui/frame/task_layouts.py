"""The layouts for the two tasks: Annotate puts the lower panels away, and Transform has them."""

from enum import StrEnum
from functools import partial

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QAction, QActionGroup
from PyQt6.QtWidgets import QDockWidget, QSizePolicy, QWidget

from dotgui.gui.preferences import CorpusKind, Preference
from dotgui.gui.transform import candidate_trees, derivation, try_panel
from dotgui.gui.workbench import Workbench

_TRANSFORMING = (try_panel.TITLE, derivation.TITLE, candidate_trees.TITLE)
"""When one of these is asked for, all come back. Any other panel comes by itself."""


class Task(StrEnum):
    ANNOTATE = "annotate"
    TRANSFORM = "transform"


class TaskLayouts:
    """It goes by where the panels stand, so it need not know them all."""

    def __init__(self, bench: Workbench) -> None:
        self._shell = shell = bench.shell
        self._task = Task.TRANSFORM
        self._put_away: list[QDockWidget] = []
        self._widths: dict[QDockWidget, int] = {}
        """Of those that were in front of their tabs."""
        self.preference = Preference(bench, "task", list(Task), _default_task, self.show)
        self._actions: dict[Task, QAction] = {}
        group, gap = QActionGroup(shell), QWidget()
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        shell.toolbar.addWidget(gap)
        for task in Task:
            run = partial(self.preference.choose, task)
            action = shell.add_action("View/layout", f"{task.title()} Layout", run)
            action.setCheckable(True)
            action.setChecked(task is self._task)
            action.setIconText(task.title())
            action.setToolTip(f"{action.text()} (Ctrl+J switches)")
            shell.toolbar.addAction(action)
            group.addAction(action)
            self._actions[task] = action
        shell.add_action("View/layout", "Switch Layout", self._switch, ["Ctrl+J"])
        for title in _TRANSFORMING:
            if toggle := shell.docks[title].toggleViewAction():
                toggle.toggled.connect(partial(self._notice, shell.docks[title]))

    def show(self, task: Task) -> None:
        if task is not self._task:
            self._task = task
            self._actions[task].setChecked(True)
            if task is Task.ANNOTATE:
                self._hide_lower()
            else:
                self._bring_back()
            # A pair that is about to be fitted to the view must find it at its new size.
            if layout := self._shell.layout():
                layout.activate()

    def _switch(self) -> None:
        self.preference.choose(Task.TRANSFORM if self._task is Task.ANNOTATE else Task.ANNOTATE)

    def _hide_lower(self) -> None:
        lower = [d for d in self._shell.docks.values() if self._is_lower(d) and not d.isHidden()]
        self._widths = {dock: dock.width() for dock in lower if not dock.visibleRegion().isEmpty()}
        for dock in lower:
            dock.hide()
        self._put_away = lower

    def _bring_back(self) -> None:
        for dock in self._put_away:
            dock.show()
        for dock in self._widths:
            dock.raise_()
        self._shell.resizeDocks(self._widths, self._widths.values(), Qt.Orientation.Horizontal)
        self._put_away, self._widths = [], {}

    def _notice(self, dock: QDockWidget, shown: bool) -> None:
        if shown and self._task is Task.ANNOTATE and self._is_lower(dock):
            self.show(Task.TRANSFORM)
            dock.raise_()

    def _is_lower(self, dock: QDockWidget) -> bool:
        area = self._shell.dockWidgetArea(dock)
        return area == Qt.DockWidgetArea.BottomDockWidgetArea and not dock.isFloating()


def _default_task(kind: CorpusKind) -> Task:
    return Task.ANNOTATE if kind.wide and (kind.translations or kind.arcs) else Task.TRANSFORM

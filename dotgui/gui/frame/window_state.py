"""Remembers the window's position and the layout of its panels, and can reset that layout."""

from PyQt6.QtCore import QByteArray, QRect, Qt
from PyQt6.QtGui import QGuiApplication

from dotgui.gui.frame.panel_sizes import share_corners, size_panels
from dotgui.gui.frame.task_layouts import Task, TaskLayouts
from dotgui.gui.settings import Memory
from dotgui.gui.shell import Shell
from dotgui.gui.workbench import Workbench

_NAME = "placement"
_GRIP = 40
"""So much of the window's top edge must be on a screen, for the user to take hold of."""


def install(bench: Workbench) -> None:
    """Goes last: the panels as they now stand are the default layout."""
    shell = bench.shell
    size_panels(shell)
    default = shell.saveState()
    tasks = TaskLayouts(bench)

    def reset() -> None:
        tasks.preference.choose(Task.TRANSFORM)
        shell.restore_layout(default)
        size_panels(shell)

    shell.add_action("View/layout", "Reset La&yout", reset)
    # Kept as hidden, they would have to be reopened one by one at the next start.
    shell.closed.connect(lambda: tasks.show(Task.TRANSFORM))
    shell.closed.connect(lambda: _keep(shell, bench.memory))
    _restore(shell, bench.memory)
    tasks.preference.suit_corpus()
    shell.resized.connect(lambda: share_corners(shell))


def _keep(shell: Shell, memory: Memory) -> None:
    frame = shell.normalGeometry()
    placement = {
        "frame": [frame.x(), frame.y(), frame.width(), frame.height()],
        "maximised": shell.isMaximized(),
        "panels": sorted(shell.docks),
        "layout": shell.saveState().toHex().data().decode(),
    }
    memory.keep(_NAME, placement)


def _restore(shell: Shell, memory: Memory) -> None:
    match memory.recall(_NAME):
        case {
            "frame": [int(x), int(y), int(width), int(height)],
            "maximised": bool(maximised),
            "panels": panels,
            "layout": str(layout),
        } if max(map(abs, (x, y, width, height))) < 2**20:
            _move(shell, QRect(x, y, width, height))
            if maximised:
                shell.setWindowState(Qt.WindowState.WindowMaximized)
            # A layout from a version with other panels would leave the new ones scattered.
            if panels == sorted(shell.docks):
                shell.restore_layout(QByteArray.fromHex(layout.encode(errors="replace")))


def _move(shell: Shell, frame: QRect) -> None:
    top_edge = QRect(frame.x(), frame.y(), frame.width(), 1)
    for screen in QGuiApplication.screens():
        if screen.availableGeometry().intersected(top_edge).width() >= _GRIP:
            size = frame.size().boundedTo(screen.availableVirtualSize())
            shell.setGeometry(QRect(frame.topLeft(), size))
            return

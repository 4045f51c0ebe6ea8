"""The worker's progress in the status bar, the way to cancel it, and its errors."""

from functools import partial

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QAction
from PyQt6.QtWidgets import QHBoxLayout, QLabel, QProgressBar, QToolButton, QWidget

from dotgui.gui.dialogs import show_error
from dotgui.gui.wording import capitalised
from dotgui.gui.workbench import Workbench
from dotgui.gui.worker import Worker


def install(bench: Workbench) -> None:
    shell, worker = bench.shell, bench.worker
    cancel = shell.add_action("Transform/cancel", "Cancel", worker.cancel_all, ["Ctrl+."])
    cancel.setEnabled(False)
    worker.busy_changed.connect(cancel.setEnabled)
    worker.failed.connect(partial(show_error, shell))
    activity = Activity(worker, cancel)
    shell.status_bar.addPermanentWidget(activity)
    activity.hide()


class Activity(QWidget):
    def __init__(self, worker: Worker, cancel: QAction) -> None:
        super().__init__()
        self.label = QLabel()
        self.label.setTextFormat(Qt.TextFormat.PlainText)
        self.bar = QProgressBar()
        self.bar.setTextVisible(False)
        self.bar.setFixedSize(160, 12)
        self.cancel = QToolButton()
        self.cancel.setDefaultAction(cancel)
        self.cancel.setAutoRaise(True)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for widget in (self.label, self.bar, self.cancel):
            row.addWidget(widget)
        # Otherwise the status bar would change its height, and the trees jump, at every edit.
        policy = self.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.setSizePolicy(policy)
        worker.busy_changed.connect(self.setVisible)
        worker.progressed.connect(self._show_progress)

    def _show_progress(self, activity: str, done: int, total: int) -> None:
        self.label.setText(f"{capitalised(activity)}…")
        self.bar.setRange(0, total)
        self.bar.setValue(done)

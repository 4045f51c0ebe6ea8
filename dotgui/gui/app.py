"""Starts the application."""

import os
import signal
import sys
from collections.abc import Sequence
from pathlib import Path

from platformdirs import user_data_path
from PyQt6.QtCore import QTimer
from PyQt6.QtWidgets import QApplication

from dotgui.gui.dialogs import show_error
from dotgui.gui.files.opening import open_files
from dotgui.gui.files.safety.recovery import Recovery
from dotgui.gui.settings import user_settings
from dotgui.gui.window import build_window

_SWITCH_INTERVAL = 0.001
_SIGNAL_CHECK_MS = 250


def data_folder() -> Path:
    """Where journals and locks are kept: the user's data folder, or ``DOTGUI_STATE``."""
    return Path(os.environ.get("DOTGUI_STATE") or user_data_path("dotgui", appauthor=False))


def run(files: Sequence[str]) -> int:
    """Open the window on `files`, if there are any, and return the exit status when it closes."""
    # Each of the window's Python callbacks waits this long for a busy worker to give way.
    sys.setswitchinterval(_SWITCH_INTERVAL)
    application = QApplication(["dotgui"])
    bench = build_window(user_settings(), data_folder())
    shell = bench.shell
    # PyQt aborts on an exception in a slot unless there is a hook, and unsaved work would be lost.
    sys.excepthook = lambda kind, error, trace: show_error(shell, error)
    # Ctrl+C closes as Quit does. Python sees a signal only while it runs, hence the idle timer.
    signal.signal(signal.SIGINT, lambda *_: QTimer.singleShot(0, shell.close))
    timer = QTimer(shell)
    timer.timeout.connect(lambda: None)
    timer.start(_SIGNAL_CHECK_MS)
    application.setWindowIcon(shell.windowIcon())
    shell.show()
    # First, since the journal may hold later work on these very files.
    if recovery := shell.findChild(Recovery):
        recovery.offer()
    if files and not bench.session.document.modified:
        open_files(bench, files)
    status = application.exec()
    sys.excepthook = sys.__excepthook__
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    bench.worker.stop()
    return status

"""Finds out whether a window can open. Qt aborts the process if not, so a child process tries."""

import os
import re
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

# Leaving at Qt's fatal message forestalls the abort, and with it a crash report.
_TRIAL = """
import os, sys
from PyQt6.QtCore import QtMsgType, qInstallMessageHandler
from PyQt6.QtWidgets import QApplication

def report(kind, context, message):
    print(message, file=sys.stderr, flush=True)
    if kind is QtMsgType.QtFatalMsg:
        os._exit(1)

qInstallMessageHandler(report)
application = QApplication(["dotgui"])
os._exit(0)
"""


def window_obstacle() -> str | None:
    """Why no window can open, in words, or None if one can."""
    if sys.platform in ("win32", "darwin"):
        return None
    if not any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))):
        return "there is no display."
    trial = _run(sys.executable, "-P", "-c", _TRIAL)
    if trial.returncode == 0:
        return None
    if "could not connect to display" in trial.stderr:
        return f"the display “{os.environ.get('DISPLAY', '')}” does not answer."
    if missing := _missing_libraries():
        return f"Qt needs these system libraries: {', '.join(missing)}."
    lines = trial.stderr.strip().splitlines() or ["it gave no reason"]
    return f"Qt does not start: {lines[-1] if lines[0].startswith('Traceback') else lines[0]}"


def _missing_libraries() -> list[str]:
    """Asks the loader, as Qt blames libxcb-cursor whichever library is missing."""
    qt = find_spec("PyQt6")
    if qt is None or qt.origin is None or not shutil.which("ldd"):
        return []
    plugin = Path(qt.origin).parent / "Qt6" / "plugins" / "platforms" / "libqxcb.so"
    return sorted(set(re.findall(r"(\S+) => not found", _run("ldd", str(plugin)).stdout)))


def _run(*command: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        command, stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace"
    )

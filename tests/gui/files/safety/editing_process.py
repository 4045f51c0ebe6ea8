"""A window that edits a corpus, says so on standard output, and then waits to be killed."""

import os
import sys
import threading
from dataclasses import replace
from pathlib import Path

from PyQt6.QtWidgets import QApplication

from dotgui.gui.files.opening import open_files
from dotgui.gui.files.safety.recovery import Recovery
from dotgui.gui.window import build_window


def await_death(*_):
    print("ready", flush=True)
    sys.stdin.read()
    os._exit(1)


def wait_until(condition):
    while not condition():
        QApplication.processEvents()
        threading.Event().wait(0.005)


if __name__ == "__main__":
    file, data_folder, moment = sys.argv[1:]
    application = QApplication([])
    bench = build_window(data_folder=Path(data_folder))
    session = bench.session
    open_files(bench, [file])
    wait_until(lambda: session.pair)
    session.edit_pair("Note", replace(session.pair, note="kept"))
    session.edit_pair("Note", replace(session.pair, note="undone"))
    session.undo()
    wait_until(lambda: bench.shell.findChild(Recovery).writer.settled)
    if moment == "editing":
        await_death()
    os.fsync = await_death
    next(action for action in bench.shell.toolbar.actions() if action.text() == "&Save").trigger()

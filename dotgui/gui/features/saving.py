"""Saves the document, shows in the title whether that is needed, and guards unsaved work."""

from functools import partial
from pathlib import Path

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QGuiApplication, QKeySequence

from dotgui import formats
from dotgui.gui import dialogs
from dotgui.gui.dialogs import Button
from dotgui.gui.workbench import Workbench

NATIVE_EXTENSION = formats.FORMATS["dotgui"].extensions[0]
_NOTICE_MS = 5000


def install(bench: Workbench) -> None:
    shell, session = bench.shell, bench.session
    keys = [QKeySequence.StandardKey.Save]
    actions = (
        shell.add_action("File/save", "&Save", partial(_save, bench), keys, tool="save"),
        shell.add_action("File/save", "Save &As…", partial(_save_as, bench), ["Ctrl+Shift+S"]),
    )
    shell.close_guards.append(partial(may_discard, bench))

    def show_state() -> None:
        document = session.document
        shell.setWindowTitle(f"{document.title}[*] – dotgui" if document.title else "dotgui[*]")
        shell.setWindowModified(document.modified)
        for action in actions:
            action.setEnabled(bool(document.title))

    session.state_changed.connect(show_state)
    show_state()


def may_discard(bench: Workbench) -> bool:
    """Whether the document may go: it is unchanged, or the user saves it now or gives it up."""
    document = bench.session.document
    if not document.modified:
        return True
    question = f"Save your changes to “{document.title}”?"
    answer = dialogs.ask(bench.shell, question, Button.Save | Button.Discard, Button.Save)
    return _save(bench) if answer == Button.Save else answer == Button.Discard


def write(bench: Workbench, *paths: Path, format: str) -> bool:
    """Write the corpus, or show why that failed."""
    QGuiApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        formats.save(bench.session.corpus, *paths, format=format)
    except formats.FormatError as error:
        dialogs.show_error(bench.shell, error)
        return False
    finally:
        QGuiApplication.restoreOverrideCursor()
    bench.shell.status_bar.showMessage(f"Wrote {' and '.join(map(str, paths))}", _NOTICE_MS)
    return True


def _save(bench: Workbench) -> bool:
    path = bench.session.document.path
    return _save_to(bench, path) if path else _save_as(bench)


def _save_as(bench: Workbench) -> bool:
    document = bench.session.document
    suggestion = document.path or document.folder / f"corpus{NATIVE_EXTENSION}"
    path = dialogs.file_to_write(bench.shell, "Save the Corpus", suggestion, (NATIVE_EXTENSION,))
    return path is not None and _save_to(bench, path)


def _save_to(bench: Workbench, path: Path) -> bool:
    written = write(bench, path, format="dotgui")
    if written:
        bench.session.mark_saved(path)
    return written

"""Undo and redo, named after the edit that they act on."""

from PyQt6.QtGui import QKeySequence

from dotgui.gui.shell import Shortcut
from dotgui.gui.workbench import Workbench


def install(bench: Workbench) -> None:
    shell, session, keys = bench.shell, bench.session, QKeySequence.StandardKey
    undo = shell.add_action("Edit/history", "&Undo", session.undo, [keys.Undo], tool="undo")
    redo_keys: list[Shortcut] = [keys.Redo, "Ctrl+Shift+Z", "Ctrl+Y"]
    redo = shell.add_action("Edit/history", "&Redo", session.redo, redo_keys, tool="redo")

    def show_state() -> None:
        document = session.document
        for action, verb, edits in (
            (undo, "&Undo", document.done),
            (redo, "&Redo", document.undone),
        ):
            action.setEnabled(bool(edits))
            action.setText(f"{verb} {edits[-1].name}" if edits else verb)

    session.state_changed.connect(show_state)
    show_state()

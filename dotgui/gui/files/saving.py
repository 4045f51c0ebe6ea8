"""Saves the document, shows in the title whether that is needed, and guards unsaved work."""

from functools import partial
from pathlib import Path

from PyQt6.QtGui import QKeySequence

from dotgui import formats
from dotgui.gui import dialogs
from dotgui.gui.dialogs import Button
from dotgui.gui.document import Document
from dotgui.gui.files.safety.stamps import changed_files, stamps_of
from dotgui.gui.files.waiting import wait_for
from dotgui.gui.workbench import Workbench

NATIVE_EXTENSION = formats.FORMATS["dotgui"].extensions[0]
_ELSEWHERE = {Button.Save: "Save &As…", Button.Cancel: "Cancel"}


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
    if answer == Button.Save:
        return _save(bench) and not document.modified
    return answer == Button.Discard


def _save(bench: Workbench) -> bool:
    document = bench.session.document
    path = document.path
    if path is None:
        return _save_as(bench)
    if changed_files(document.provenance.stamps) and path.is_file():
        question = (
            f"“{path.name}” was changed by another program or window since you opened or "
            "saved it. Saving over it would drop those changes."
        )
        answer = dialogs.choose(bench.shell, question, _ELSEWHERE | {Button.Yes: "&Overwrite"})
        if answer != Button.Yes:
            return answer == Button.Save and _save_as(bench, instead_of=path)
    return _save_to(bench, document, path)


def _save_as(bench: Workbench, instead_of: Path | None = None) -> bool:
    document = bench.session.document
    suggestion = document.path or document.folder / f"{document.stem}{NATIVE_EXTENSION}"
    if instead_of:
        suggestion = instead_of.with_stem(f"{instead_of.stem}-copy")
    path = dialogs.file_to_write(bench.shell, "Save the Corpus", suggestion, (NATIVE_EXTENSION,))
    return path is not None and _save_to(bench, document, path)


def _save_to(bench: Workbench, document: Document, path: Path) -> bool:
    corpus = document.corpus
    try:
        wait_for(bench.shell, "Saving", partial(formats.save, corpus, path, format="dotgui"))
    except formats.FormatError as error:
        question = f"{error}\n\nNo file was changed, and your work is still in this window."
        answer = dialogs.choose(bench.shell, question, _ELSEWHERE)
        return answer == Button.Save and _save_as(bench, instead_of=path)
    document.mark_saved(path, corpus, stamps_of([path]))
    bench.session.state_changed.emit()
    bench.shell.say(f"Wrote {path}")
    return True

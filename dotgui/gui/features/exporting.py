"""Exports the corpus in another format, saying first what that leaves out."""

from PyQt6.QtGui import QAction

from dotgui.corpus import Side
from dotgui.formats import FORMATS, Format
from dotgui.gui import dialogs
from dotgui.gui.dialogs import Button
from dotgui.gui.features.saving import NATIVE_EXTENSION, write
from dotgui.gui.workbench import Workbench


def install(bench: Workbench) -> None:
    menu = bench.shell.add_submenu("File/save", "&Export")
    for entry in FORMATS.values():
        if NATIVE_EXTENSION not in entry.extensions:
            action = QAction(f"{entry.title}…", menu)
            action.setObjectName(f"Export {entry.name}")
            action.triggered.connect(lambda _, entry=entry: _export(bench, entry))
            menu.addAction(action)
    menu.setEnabled(False)
    bench.session.state_changed.connect(lambda: menu.setEnabled(bench.session.pair is not None))


def _export(bench: Workbench, entry: Format) -> None:
    if losses := entry.losses(bench.session.corpus):
        listed = "\n".join(f"• {loss}" for loss in losses)
        question = f"{entry.title} will leave out:\n\n{listed}\n\nExport all the same?"
        if dialogs.ask(bench.shell, question, Button.Yes, Button.Yes) != Button.Yes:
            return
    parts = list(Side) if entry.files == len(Side) else ["corpus"]
    folder, paths = bench.session.document.folder, []
    for part in parts:
        suggestion = folder / f"{entry.name}.{part}{entry.extensions[0]}"
        title = f"Export the {part.title()} Trees"
        path = dialogs.file_to_write(bench.shell, title, suggestion, entry.extensions)
        if path is None:
            return
        paths.append(path)
        folder = path.parent
    write(bench, *paths, format=entry.name)

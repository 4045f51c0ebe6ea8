"""Exports the corpus in another format, and replaces no file unasked."""

from functools import partial
from pathlib import Path

from dotgui.formats import FormatError
from dotgui.formats.text.files import write_texts
from dotgui.gui import dialogs
from dotgui.gui.dialogs import Button
from dotgui.gui.files.export_dialog import Export, ExportDialog
from dotgui.gui.files.waiting import wait_for
from dotgui.gui.workbench import Workbench


def install(bench: Workbench) -> None:
    action = bench.shell.add_action("File/save", "&Export…", partial(_choose, bench), ["Ctrl+E"])
    bench.need_pair(action)


def _choose(bench: Workbench) -> None:
    dialog = ExportDialog(bench)
    dialog.accepted.connect(lambda: _export(bench, dialog.export))
    dialog.finished.connect(dialog.deleteLater)
    dialog.open()


def _export(bench: Workbench, export: Export) -> None:
    shell, corpus = bench.shell, bench.session.corpus
    folder, paths = bench.session.document.folder, []
    for part, extensions in export.files.items():
        title = f"Export the {part.title()}" if len(export.files) > 1 else "Export"
        name = f"{bench.session.document.stem}-{part}{extensions[0]}"
        path = dialogs.file_to_write(shell, title, folder / name, extensions)
        if path is None:
            return
        paths.append(path)
        folder = path.parent
    try:
        texts = wait_for(shell, "Exporting", partial(export.texts, corpus, paths))
        if not _may_replace(bench, [path for path in texts if path not in paths and path.exists()]):
            return
        wait_for(shell, "Exporting", partial(write_texts, texts))
    except FormatError as error:
        dialogs.show_error(shell, error)
    else:
        names = ", ".join(path.name for path in texts)
        shell.say(f"Wrote {names} in {folder}")


def _may_replace(bench: Workbench, beside: list[Path]) -> bool:
    listed = "".join(f"\n• {path}" for path in beside)
    question = f"The export also writes files that already exist:\n{listed}\n\nReplace them?"
    return not beside or dialogs.ask(bench.shell, question, Button.Yes, Button.Cancel) == Button.Yes

"""Opens files and samples. The worker reads them, and links the pairs that have no links."""

from collections.abc import Sequence
from functools import partial

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QAction, QKeySequence

from dotgui.corpus import Corpus
from dotgui.formats import FormatError, samples
from dotgui.gui import dialogs
from dotgui.gui.document import Document, Provenance
from dotgui.gui.files.import_dialog import ImportDialog
from dotgui.gui.files.reading import Arrival, document_of, is_sample, read_files
from dotgui.gui.files.recent_files import folder_of, names_of
from dotgui.gui.files.safety.stamps import changed_files
from dotgui.gui.files.saving import may_discard
from dotgui.gui.widgets.plain_text import menu_text
from dotgui.gui.workbench import Workbench


def install(bench: Workbench) -> None:
    shell, keys = bench.shell, [QKeySequence.StandardKey.Open]
    shell.add_action("File/open", "&Open…", partial(open_one, bench), keys, tool="open")
    title = "Open T&wo Treebanks…"
    shell.add_action("File/open", title, partial(open_two, bench), ["Ctrl+Shift+O"])
    shell.add_action("File/open", "&Import…", lambda: _import(bench, Provenance()))
    menu = shell.add_submenu("File/open", "Open Sa&mple")
    for name in samples.sample_names():
        action = QAction(menu_text(samples.about(name).title), menu)
        action.setObjectName(samples.PREFIX + name)
        action.triggered.connect(lambda _, name=name: open_files(bench, [samples.PREFIX + name]))
        menu.addAction(action)
    _add_recent_menu(bench)
    # Queued, so that the program that the files came from does not wait on a question of ours.
    shell.files_dropped.connect(partial(open_files, bench), Qt.ConnectionType.QueuedConnection)


def _add_recent_menu(bench: Workbench) -> None:
    menu, recent = bench.shell.add_submenu("File/open", "Open &Recent"), bench.recent

    def fill() -> None:
        menu.clear()
        for number, files in enumerate(recent.entries, 1):
            text = menu_text(f"{names_of(files)}  ·  {folder_of(files)}")
            menu.addAction(f"&{number}  {text}", partial(open_files, bench, files))
        menu.addSeparator()
        menu.addAction("&Clear This List", recent.clear)

    def note_saved_file() -> None:
        document = bench.session.document
        if document.path and not document.modified:
            recent.add([document.path])

    menu.aboutToShow.connect(fill)
    menu.setEnabled(bool(recent.entries))
    recent.changed.connect(lambda: menu.setEnabled(bool(recent.entries)))
    bench.session.state_changed.connect(note_saved_file)


def open_files(bench: Workbench, files: Sequence[str]) -> None:
    """Replace the document with that of `files`, asking first if it has unsaved work."""
    _open(bench, Provenance(tuple(files)))


def reopen(bench: Workbench) -> None:
    """Read the document's files again. The user has agreed to give up its unsaved work."""
    _read(bench, bench.session.document.provenance)


def _open(bench: Workbench, provenance: Provenance) -> None:
    if may_discard(bench):
        _read(bench, provenance)


def _read(bench: Workbench, provenance: Provenance) -> None:
    agreed = bench.session.corpus

    def arrive(arrival: Arrival) -> None:
        if arrival.needs_a_look:
            _import(bench, provenance, agreed).show_arrival(arrival)
        else:
            _link(bench, arrival, agreed)

    def fail(error: Exception) -> None:
        if isinstance(error, FormatError) and error.further:
            _import(bench, provenance, agreed).show_failure(error)
        else:
            dialogs.show_error(bench.shell, error)

    bench.worker.submit(
        "open", "Opening", partial(read_files, provenance), arrive, fail, urgent=True
    )


def _import(bench: Workbench, provenance: Provenance, agreed: Corpus | None = None) -> ImportDialog:
    """Show the dialog. `agreed` is a corpus that the user has already agreed to leave."""
    dialog = ImportDialog(bench, provenance)

    def accept() -> None:
        arrival = dialog.arrival
        if arrival and (bench.session.corpus is agreed or may_discard(bench)):
            if changed_files(arrival.provenance.stamps):
                _read(bench, arrival.provenance)
            else:
                _link(bench, arrival, bench.session.corpus)

    dialog.accepted.connect(accept)
    dialog.accepted.connect(dialog.deleteLater)
    dialog.rejected.connect(dialog.deleteLater)
    dialog.open()
    return dialog


def _link(bench: Workbench, arrival: Arrival, agreed: Corpus) -> None:
    def arrive(document: Document) -> None:
        if bench.session.corpus is agreed:
            bench.session.open(document)
            bench.shell.status_bar.showMessage(arrival.message)
            if not is_sample(arrival.provenance):
                bench.recent.add(arrival.provenance.files)
        else:
            # The user went on editing. Ask again, and read again: they may save to this very file.
            _open(bench, arrival.provenance)

    bench.worker.submit("open", "Opening", partial(document_of, arrival), arrive, urgent=True)


def open_one(bench: Workbench) -> None:
    if path := dialogs.file_to_open(bench.shell, "Open a Corpus", bench.session.document.folder):
        open_files(bench, [str(path)])


def open_two(bench: Workbench) -> None:
    shell, folder = bench.shell, bench.session.document.folder
    source = dialogs.file_to_open(shell, "Open the Source Trees (1 of 2)", folder)
    target = source and dialogs.file_to_open(shell, "Open the Target Trees (2 of 2)", source.parent)
    if target:
        _import(bench, Provenance((str(source), str(target)))).read()

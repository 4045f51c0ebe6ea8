"""Opens files and samples. The worker reads them, and links the pairs that have no links."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QAction, QKeySequence

from dotgui.formats import load, samples
from dotgui.gui import dialogs
from dotgui.gui.document import Document
from dotgui.gui.features.saving import NATIVE_EXTENSION, may_discard
from dotgui.gui.plain_text import menu_text
from dotgui.gui.recent_files import folder_of, names_of
from dotgui.gui.workbench import Workbench
from dotgui.progress import Progress


def install(bench: Workbench) -> None:
    shell, keys = bench.shell, [QKeySequence.StandardKey.Open]
    shell.add_action("File/open", "&Open…", partial(open_one, bench), keys, tool="open")
    title = "Open &Two Treebanks…"
    shell.add_action("File/open", title, partial(open_two, bench), ["Ctrl+Shift+O"])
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
    if not may_discard(bench):
        return
    agreed = bench.session.corpus

    def arrive(document: Document) -> None:
        if bench.session.corpus is agreed:
            bench.session.open(document)
            if not files[0].startswith(samples.PREFIX):
                bench.recent.add(files)
        else:
            # The user went on editing. Ask again, and read again: they may save to this very file.
            open_files(bench, files)

    bench.worker.submit("open", "Opening", partial(_read, tuple(files)), arrive)


def _read(files: tuple[str, ...], progress: Progress) -> Document:
    # Imported here, so that the window is up before the linkers' libraries have loaded.
    from dotgui.linking import link_corpus

    corpus = link_corpus(load(*files, progress=progress), only_unlinked=True, progress=progress)
    for done, pair in enumerate(corpus):
        progress("Listing pairs", done, len(corpus))
        # Trees cache their sentences, and the pair list is about to ask for all of them.
        _ = pair.source.sentence
    if files[0].startswith(samples.PREFIX):
        sample = samples.about(files[0].removeprefix(samples.PREFIX))
        return Document(corpus, sample.title, example=next(iter(sample.sentences), ""))
    paths = [Path(file).absolute() for file in files]
    native = len(paths) == 1 and paths[0].suffix.lower() == NATIVE_EXTENSION
    return Document(corpus, names_of(files), paths[0] if native else None, paths[0].parent)


def open_one(bench: Workbench) -> None:
    if path := dialogs.file_to_open(bench.shell, "Open a Corpus", bench.session.document.folder):
        open_files(bench, [str(path)])


def open_two(bench: Workbench) -> None:
    shell, folder = bench.shell, bench.session.document.folder
    source = dialogs.file_to_open(shell, "Open the Source Trees (1 of 2)", folder)
    target = source and dialogs.file_to_open(shell, "Open the Target Trees (2 of 2)", source.parent)
    if target:
        open_files(bench, [str(source), str(target)])

"""Asks for the files of another annotation and reads them, adding no link."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from dotgui.corpus import Corpus
from dotgui.formats import FormatError
from dotgui.gui import dialogs
from dotgui.gui.dialogs import Button
from dotgui.gui.document import Provenance
from dotgui.gui.files.reading import Arrival, read_files
from dotgui.gui.files.recent_files import names_of
from dotgui.gui.wording import counted
from dotgui.gui.workbench import Workbench
from dotgui.progress import Progress

TOPIC = "other annotation"


def choose_annotation(bench: Workbench, on_read: Callable[[Corpus, str], None]) -> None:
    """`on_read` gets the corpus, and a text that names it and says what reading left out."""
    shell, own = bench.shell, bench.session.document.provenance

    def read(*files: Path) -> None:
        job = partial(_read, tuple(map(str, files)), own)
        bench.worker.submit(TOPIC, "Reading", job, arrive)

    def arrive(arrival: Arrival) -> None:
        files = arrival.provenance.files
        if arrival.lone and len(files) == 1:
            complete(Path(files[0]))
            return
        notes = [names_of(files)]
        if damaged := arrival.corpus.damaged:
            notes.append(f"{counted(len(damaged), 'damaged pair')} skipped: {arrival.faults[0]}")
        if arrival.guess:
            notes.append(f"Its encoding, {arrival.guess}, is a guess")
        on_read(arrival.corpus, ". ".join(notes))

    def complete(source: Path) -> None:
        target = dialogs.file_to_open(shell, "Their Target Trees", source.parent)
        if target is None:
            return
        question = "Are their links in a file of their own?"
        answer = dialogs.ask(shell, question, Button.Yes | Button.No, Button.Yes)
        if answer == Button.No:
            read(source, target)
        elif answer == Button.Yes and (
            links := dialogs.file_to_open(shell, "Their Links", target.parent)
        ):
            read(source, target, links)

    if path := dialogs.file_to_open(shell, "Compare With", bench.session.document.folder):
        read(path)


def _read(files: tuple[str, ...], own: Provenance, progress: Progress) -> Arrival:
    """A file that is no corpus may be one of links between the open corpus's two treebanks."""
    try:
        return read_files(Provenance(files), progress)
    except FormatError as error:
        if len(files) > 1 or len(own.files) < 2:
            raise
        try:
            borrowed = Provenance((*own.files[:2], *files), own.encoding, own.swapped)
            return read_files(borrowed, progress)
        except FormatError:
            raise error from None

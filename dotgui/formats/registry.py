"""The file formats that dotgui reads and writes. A new format is one module and one entry here."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from dotgui.corpus import Corpus
from dotgui.formats import native, penn
from dotgui.formats.text_files import TextFile
from dotgui.progress import Progress


@dataclass(frozen=True)
class Format:
    name: str
    """What ``--to`` calls it."""
    title: str
    extensions: tuple[str, ...]
    """In lower case and with the dot, the usual one first."""
    files: int
    """How many files it writes."""
    recognises: Callable[[str], bool]
    """Whether a file's text looks like this format."""
    read: Callable[[Sequence[TextFile], Progress], Corpus]
    write: Callable[[Corpus], tuple[str, ...]]
    """The text of each file."""
    losses: Callable[[Corpus], list[str]]
    """What the files would leave out, in words."""


_BRACKET_EXTENSIONS = (".mrg", ".ptb")

# Of the formats that share an extension, the one that keeps most comes first.
FORMATS: Mapping[str, Format] = {
    entry.name: entry
    for entry in (
        Format(
            name="dotgui",
            title="dotgui corpus",
            extensions=(".dotgui",),
            files=1,
            recognises=native.recognises,
            read=native.read,
            write=native.write,
            losses=lambda corpus: [],
        ),
        Format(
            name="linked",
            title="Linked brackets",
            extensions=_BRACKET_EXTENSIONS,
            files=2,
            recognises=penn.recognises,
            read=penn.read,
            write=penn.write_linked,
            losses=penn.linked_losses,
        ),
        Format(
            name="penn",
            title="Penn brackets",
            extensions=_BRACKET_EXTENSIONS,
            files=2,
            recognises=penn.recognises,
            read=penn.read,
            write=penn.write_penn,
            losses=penn.penn_losses,
        ),
    )
}

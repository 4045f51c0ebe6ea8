"""Tells a file's format from its content."""

from dotgui.formats import foreign
from dotgui.formats.base import Format
from dotgui.formats.errors import FormatError
from dotgui.formats.registry import FORMATS
from dotgui.formats.text.files import TextFile
from dotgui.formats.text.packing import extension


def treebank_or_corpus(file: TextFile) -> Format | None:
    """The file's format, or None for what may be sentences. Refuses formats that are not read."""
    foreign.refuse_text(file.text, file.path)
    # Several formats have lines that open with a bracket, so plain brackets are tried last.
    for entry in sorted(FORMATS.values(), key=lambda e: (e.links_alone, e.alternates)):
        if entry.recognises(file.text):
            if entry.links_alone:
                cause = f"this holds links alone ({entry.title}): give it after the two sides"
                raise FormatError(file.path, None, cause)
            return entry
    foreign.refuse_xml(file.text, file.path)
    return None


def recognise(file: TextFile) -> Format:
    """The format of a corpus or a treebank file."""
    if format := treebank_or_corpus(file):
        return format
    raise unknown_format(file)


def unknown_format(file: TextFile) -> FormatError:
    read = (e for e in FORMATS.values() if e.trees or e.read or e.read_sides)
    return _unknown(file, "format", [entry for entry in read if not entry.sentences])


def holds_links(file: TextFile) -> bool:
    return any(entry.links and entry.recognises(file.text) for entry in FORMATS.values())


def recognise_links(file: TextFile) -> Format:
    """The format of a file of links. Its extension decides where its content suits several."""
    known = [entry for entry in FORMATS.values() if entry.links]
    suiting = [entry for entry in known if not file.text.strip() or entry.recognises(file.text)]
    suiting = suiting or [entry for entry in known if extension(file.path) in entry.extensions]
    if not suiting:
        raise _unknown(file, "format of links", known)
    return max(suiting, key=lambda entry: extension(file.path) in entry.extensions)


def _unknown(file: TextFile, kind: str, known: list[Format]) -> FormatError:
    content = file.text.lstrip()
    line = file.text.count("\n", 0, len(file.text) - len(content)) + 1
    start = content[:30].partition("\n")[0]
    titles = ", ".join(entry.title for entry in known)
    return FormatError(file.path, line, f"{start!r} starts no {kind} that dotgui reads ({titles})")

"""Tells a file's format from its content."""

from dotgui.formats.base import Format
from dotgui.formats.errors import FormatError
from dotgui.formats.registry import FORMATS
from dotgui.formats.tables.sentence_pairs import is_sentence_table
from dotgui.formats.text.files import TextFile


def recognise(file: TextFile) -> Format:
    """The format of a corpus or a treebank file."""
    # Several formats have lines that open with a bracket, so plain brackets are tried last.
    for entry in sorted(FORMATS.values(), key=lambda e: (bool(e.links), e.alternates)):
        if entry.recognises(file.text):
            if entry.links:
                cause = f"this holds links alone ({entry.title}): give it after two treebank files"
                raise FormatError(file.path, None, cause)
            return entry
    unknown = _unknown(file, "format", [e for e in FORMATS.values() if not e.links])
    if is_sentence_table(file.text):
        advice = (
            "It looks like sentence pairs without trees: make trees with “dotgui induce”, "
            "or with File → New Corpus from Sentences"
        )
        raise FormatError(file.path, unknown.line, f"{unknown.cause}. {advice}")
    raise unknown


def recognise_links(file: TextFile) -> Format:
    """The format of the third file. Its extension decides where its content suits several."""
    known = [entry for entry in FORMATS.values() if entry.links]
    suiting = [entry for entry in known if not file.text.strip() or entry.recognises(file.text)]
    if not suiting:
        raise _unknown(file, "format of links", known)
    return max(suiting, key=lambda entry: file.path.suffix.lower() in entry.extensions)


def _unknown(file: TextFile, kind: str, known: list[Format]) -> FormatError:
    content = file.text.lstrip()
    line = file.text.count("\n", 0, len(file.text) - len(content)) + 1
    start = content[:30].partition("\n")[0]
    titles = ", ".join(entry.title for entry in known)
    return FormatError(file.path, line, f"{start!r} starts no {kind} that dotgui reads ({titles})")

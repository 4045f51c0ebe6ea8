"""The file formats that dotgui reads and writes. A new format is one module and one entry here."""

from collections.abc import Mapping

from dotgui.formats import native, penn
from dotgui.formats.kinds import Format

_BRACKET_EXTENSIONS = (".mrg", ".ptb")

# Of the formats that share an extension, the one that keeps most comes first. A file is read as the
# first format that recognises it.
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
            write=lambda corpus, paths: dict(zip(paths, native.write(corpus), strict=True)),
            losses=lambda corpus: [],
        ),
        Format(
            name="linked",
            title="Linked brackets",
            extensions=_BRACKET_EXTENSIONS,
            files=2,
            recognises=penn.recognises,
            read=penn.read,
            write=lambda corpus, paths: dict(zip(paths, penn.write_linked(corpus), strict=True)),
            losses=penn.linked_losses,
        ),
        Format(
            name="penn",
            title="Penn brackets",
            extensions=_BRACKET_EXTENSIONS,
            files=2,
            recognises=penn.recognises,
            read=penn.read,
            write=lambda corpus, paths: dict(zip(paths, penn.write_penn(corpus), strict=True)),
            losses=penn.penn_losses,
        ),
    )
}

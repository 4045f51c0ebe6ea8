"""Reads the mended text of a damaged pair, and puts the pair back in its place."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from dotgui.corpus import Corpus, DamagedPair
from dotgui.formats import pairing
from dotgui.formats.damage import error_listing
from dotgui.formats.errors import FormatError
from dotgui.formats.native import format as native
from dotgui.formats.registry import FORMATS
from dotgui.formats.text.encodings import decode
from dotgui.formats.text.files import TextFile
from dotgui.formats.treealigner.header import OTHER_LINKS
from dotgui.progress import silent


def repair(corpus: Corpus, index: int, texts: Sequence[str]) -> Corpus:
    """The corpus with `texts` read in place of ``corpus.damaged[index]``.

    Raises FormatError, with lines counted within the texts, if they still have a fault.
    """
    damaged = corpus.damaged[index]
    mended = _read(damaged, texts)
    if mended.damaged:
        raise error_listing(mended.damaged)
    if len(mended.pairs) + len(mended.unpaired) + len(mended.pins) != 1:
        raise FormatError(None, None, "the text must hold exactly one pair")
    others = corpus.damaged[:index] + corpus.damaged[index + 1 :]
    place = max(0, damaged.position - sum(other.position < damaged.position for other in others))
    taken = {pair.id for pair in corpus}
    pairs = []
    for pair in mended:
        name = pair.id if pair.id != "1" else str(damaged.position + 1)
        while name in taken:
            name += "′"
        pairs.append(replace(pair, id=name))
    return replace(
        corpus,
        pairs=(*corpus.pairs[:place], *pairs, *corpus.pairs[place:]),
        unpaired=corpus.unpaired[:place] + mended.unpaired + corpus.unpaired[place:],
        pins=corpus.pins + mended.pins,
        attributes=corpus.attributes + tuple(a for a in mended.attributes if a[0] == OTHER_LINKS),
        damaged=others,
    )


def _read(damaged: DamagedPair, texts: Sequence[str]) -> Corpus:
    own = [FORMATS.get(name) for name in damaged.format.split("+")]
    formats = [f for f in (own[0], own[-1]) if f and (f.trees or f.read or f.read_sides)]
    if len(formats) < 2 or not texts or len(texts) != len(damaged.texts):
        cause = f"expected {len(damaged.texts)} texts in the format “{damaged.format}”"
        raise FormatError(None, None, cause)
    format, suffix = formats[0], Path(damaged.file).suffix
    names = [f"source{suffix}", f"target{suffix}", "links"]
    paths = [Path(damaged.file)] * len(texts) if not format.trees else map(Path, names)
    files = [
        TextFile(path, decode(text.encode("utf-8", "replace"), path).text)
        for path, text in zip(paths, texts, strict=False)
    ]
    if format.name == "dotgui":
        return native.read_lines(Corpus(), files[0], 0, silent)
    if format.read:
        return format.read(files, silent)
    if format.read_sides:
        return format.read_sides(files, None, silent)
    of_files = {file.path: one for file, one in zip(files, formats, strict=False) if one.trees}
    if len(of_files) < len(files[:2]):
        raise FormatError(None, None, f"“{damaged.format}” is not a format of two sides")
    sides = [pairing.read_entries(of_files[file.path], file, silent) for file in files[:2]]
    for file, side in zip(files, sides, strict=False):
        if len(side) != 1:
            raise FormatError(file.path, None, f"expected one tree, but found {len(side)}")
    if len(sides) == 1:
        return pairing.lone_treebank(of_files, sides[0])
    link_format = FORMATS.get(damaged.link_format)
    links = (link_format, files[2]) if link_format and files[2:] else None
    return pairing.paired(of_files, sides[0], sides[1], links)

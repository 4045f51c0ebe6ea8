"""Exchanges a corpus's two sides, with all that its files said about each."""

import re
from dataclasses import replace

from dotgui.corpus import Attributes, Corpus, Pair, Side, Unpaired
from dotgui.formats.alignments.naacl import NULL_LINK
from dotgui.formats.dublin.format import HALF_LINK
from dotgui.formats.errors import FormatError
from dotgui.formats.treealigner import header
from dotgui.formats.xml.unknown_content import kept, restored

_OTHER_SIDE = {Side.SOURCE: Side.TARGET, Side.TARGET: Side.SOURCE}
_ENDS = re.compile(r"\A(\S*) (\S*)")
"""A link with one end is a pair's attribute that starts with a source and a target field."""
_OTHER_NAME = {
    names[side]: names[1 - side]
    for names in (header.TREEBANK_HEADERS, header.NODES)
    for side in (0, 1)
}


def swapped(corpus: Corpus) -> Corpus:
    """Raises FormatError if the text of a damaged pair ties its sides to their order."""
    if any(len(pair.texts) != len(Side) for pair in corpus.damaged):
        cause = "the sides cannot be swapped while pairs are damaged: repair and save them first"
        raise FormatError(None, None, cause)
    return replace(
        corpus,
        pairs=tuple(map(_swapped_pair, corpus)),
        source_name=corpus.target_name,
        target_name=corpus.source_name,
        unpaired=tuple(Unpaired(_OTHER_SIDE[alone.side], alone.tree) for alone in corpus.unpaired),
        attributes=_swapped_header(_renamed(corpus.attributes)),
        pins=tuple(replace(pin, reverse=not pin.reverse) for pin in corpus.pins),
        damaged=tuple(
            replace(pair, texts=pair.texts[::-1], format="+".join(pair.format.split("+")[::-1]))
            for pair in corpus.damaged
        ),
    )


def _swapped_pair(pair: Pair) -> Pair:
    pair = pair.swapped()
    links = (
        replace(k, attributes=_renamed(k.attributes)) if k.attributes else k for k in pair.links
    )
    attributes = (
        (name, _ENDS.sub(r"\2 \1", value) if name in (HALF_LINK, NULL_LINK) else value)
        for name, value in pair.attributes
    )
    return replace(pair, links=tuple(links), attributes=tuple(attributes))


def _renamed(attributes: Attributes) -> Attributes:
    return tuple((_OTHER_NAME.get(name, name), value) for name, value in attributes)


def _swapped_header(attributes: Attributes) -> Attributes:
    """A TreeAligner file names the source treebank first."""
    roots = restored(attributes, header.HEADER)
    treebanks = [treebank for root in roots for treebank in root.below("treebank")]
    if len(treebanks) != len(Side):
        return attributes
    source, target = treebanks
    source.attributes, target.attributes = target.attributes, source.attributes
    source.children, target.children = target.children, source.children
    new = dict(kept(header.HEADER, roots))
    return tuple((name, new.get(name, value)) for name, value in attributes)

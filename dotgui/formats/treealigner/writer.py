"""Writes Stockholm TreeAligner XML, with its two TIGER-XML treebanks beside it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from dotgui.corpus import POSSIBLE, SURE, Corpus, Link, Origin, Pair, Side, Tree
from dotgui.corpus.headers import TIGER_HEADER
from dotgui.formats.errors import FormatError
from dotgui.formats.text.packing import inner_name
from dotgui.formats.tiger import format as tiger
from dotgui.formats.tiger.virtual_root import sentences_of
from dotgui.formats.tiger.writer import is_virtual, made_real
from dotgui.formats.treealigner import header
from dotgui.formats.treealigner.pair_metadata import statements_of
from dotgui.formats.treealigner.treebanks import node_ids
from dotgui.formats.xml.elements import DECLARATION, Element, written
from dotgui.formats.xml.unknown_content import CHILDREN, add_attributes, declared_prefixes, restored


@dataclass
class _WrittenSide:
    """The ids that a treebank file gave to one side of a pair."""

    sentences: list[str] = field(default_factory=list)
    nodes: dict[int, str] = field(default_factory=dict)


def treebanks_beside(path: Path) -> list[Path]:
    return [path.with_name(f"{inner_name(path).stem}.{side}.xml") for side in Side]


def write(corpus: Corpus, paths: Sequence[Path]) -> dict[Path, str]:
    path = paths[0]
    root = next(iter(restored(corpus.attributes, header.HEADER)), None) or header.new_header()
    treebanks = list(root.below("treebank"))
    if len(treebanks) != 2:
        raise FormatError(path, None, "the corpus's TreeAligner header must name two treebanks")
    texts, sides, present = {}, [], set()
    names = corpus.source_name, corpus.target_name
    for side, treebank, name, beside in zip(
        Side, treebanks, names, treebanks_beside(path), strict=True
    ):
        texts[beside], named, ids = _treebank(corpus, side)
        sides.append(named)
        present |= {(treebank.get("id"), node) for node in ids}
        treebank.attributes.setdefault("language", name)
        treebank.attributes["filename"] = beside.name
    stored = dict(corpus.attributes)
    types = {
        kind: stored.get(header.TYPE_NAMES[kind], usual)
        for kind, usual in ((SURE, "good"), (POSSIBLE, "fuzzy"))
    }
    banks, prefixes = [treebank.get("id") for treebank in treebanks], declared_prefixes(root)
    content = []
    for number, (pair, *ends) in enumerate(zip(corpus, *sides, strict=True), 1):
        links = _written_links(pair)
        content += statements_of(pair, str(number), [end.sentences for end in ends], bool(links))
        content += [_align(link, types, banks, ends, prefixes) for link in links]
    others = restored(corpus.attributes, header.OTHER_LINKS)
    content += [align for align in others if header.link_ends(align) <= present]
    aligns = [element for element in content if element.tag == "align"]
    if stored.get(header.SIZE) != str(len(aligns)):
        header.set_size(root, len(aligns))
    usual = () if header.HEADER in stored else types.values()
    header.declare_types(root, [*usual, *(align.get("type") for align in aligns)])
    holder = next(root.below("alignments"), None)
    if holder is None:
        root.children.append(holder := Element("alignments"))
    holder.children += content
    return {path: f"{DECLARATION}{written(root)}\n", **texts}


def losses(corpus: Corpus) -> list[str]:
    sentences = [t for pair in corpus for side in Side for t in _sentences(pair, side)]
    sentences += [alone.tree for alone in corpus.unpaired]
    nodes = {name for tree in sentences for name in node_ids(tree)}
    links = [link for pair in corpus for link in pair.links]
    counts = {
        "automatic links at a virtual root": len(links)
        - sum(len(_written_links(pair)) for pair in corpus),
        "whether a link is automatic or yours": sum(k.origin is not Origin.IMPORTED for k in links),
        "the record of links that you removed": sum(len(pair.removed) for pair in corpus),
        "the attributes of pairs": sum(bool(pair.attributes) for pair in corpus),
        "the borders between sentences that an edit or a link has tied together": sum(
            len(_sentences(pair, side)) == 1
            and sentences_of(pair.tree(side), split=False)[0] is not pair.tree(side)
            for pair in corpus
            for side in Side
        ),
        "links between pairs whose nodes are gone": sum(
            any(name not in nodes for _, name in header.link_ends(align))
            for align in restored(corpus.attributes, header.OTHER_LINKS)
        ),
        "model settings": len(corpus.settings),
        "pinned sentences": len(corpus.pins),
        "damaged pairs": len(corpus.damaged),
        "the corpus's attributes from other formats": sum(
            not name.startswith("xml#") for name, _ in corpus.attributes
        ),
    }
    return [f"{what} ({n:,})" for what, n in counts.items() if n] + tiger.tree_losses(sentences)


def _written_links(pair: Pair) -> list[Link]:
    """A linker's guess is no reason to add a node to someone's treebank."""
    return [
        link
        for link in pair.links
        if link.origin is not Origin.AUTOMATIC
        or not (
            is_virtual(pair.source.nodes[link.source]) or is_virtual(pair.target.nodes[link.target])
        )
    ]


def _sentences(pair: Pair, side: Side) -> list[Tree]:
    """One side's sentences. A virtual root that has a link becomes a real one."""
    tree = pair.tree(side)
    linked = {k.source if side is Side.SOURCE else k.target for k in _written_links(pair)}
    parts = sentences_of(tree, split=tree.root.id not in linked)
    return [made_real(part) if part.root.id in linked else part for part in parts]


def _treebank(corpus: Corpus, side: Side) -> tuple[str, list[_WrittenSide], set[str]]:
    """A side's file, the ids that it gives to each pair, and all its node ids."""
    sides = [_WrittenSide() for _ in corpus]
    entries = [(t, own) for p, own in zip(corpus, sides, strict=True) for t in _sentences(p, side)]
    entries += [(alone.tree, _WrittenSide()) for alone in corpus.unpaired if alone.side is side]
    placed, place = [], -1
    for tree, own in entries:
        stated = dict(tree.attributes).get(header.PLACE, "")
        place = int(stated) if stated.isdecimal() else place  # A new sentence follows the last.
        placed.append((place, tree, own))
    placed.sort(key=lambda entry: entry[0])
    trees = [tree for _, tree, _ in placed]
    heads = restored(corpus.attributes, header.TREEBANK_HEADERS[side is Side.TARGET])
    heads += [head for tree in trees for head in restored(tree.attributes, TIGER_HEADER)]
    text, named = tiger.write_treebank(trees, next(iter(heads), None))
    for (_, _, own), (name, names) in zip(placed, named, strict=True):
        own.sentences.append(name)
        own.nodes |= names
    return text, sides, {name for _, names in named for name in names.values()}


def _align(
    link: Link,
    types: Mapping[str, str],
    banks: Sequence[str],
    ends: Sequence[_WrittenSide],
    prefixes: Collection[str],
) -> Element:
    align = Element("align", {"type": types.get(link.type, link.type)} if link.type else {})
    add_attributes(align, link.attributes, prefixes)
    # The file's own “prob” stays as it was spelled, unless the user has confirmed the link since.
    if header.confidence_of(align) != link.confidence:
        align.attributes["prob"] = repr(link.confidence)
    for key, bank, end, node_id in zip(header.NODES, banks, ends, link.ends, strict=True):
        node = next(iter(restored(link.attributes, key)), Element("node"))
        node.attributes |= {"treebank_id": bank, "node_id": end.nodes[node_id]}
        align.children.append(node)
    align.children += restored(link.attributes, CHILDREN)
    return align

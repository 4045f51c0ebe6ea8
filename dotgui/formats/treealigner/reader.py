"""Reads Stockholm TreeAligner XML, with the two TIGER-XML treebanks that it names."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import product

from dotgui.corpus import Corpus, DamagedPair, Link, Origin, Pair, Side, Tree, Unpaired
from dotgui.formats.damage import Damage
from dotgui.formats.errors import FormatError
from dotgui.formats.export_losses import counted
from dotgui.formats.text.files import TextFile
from dotgui.formats.tiger.virtual_root import joined
from dotgui.formats.tiger.writer import name_all, sentence_element
from dotgui.formats.treealigner import header
from dotgui.formats.treealigner.grouping import Group, take_groups
from dotgui.formats.treealigner.pair_metadata import as_stated
from dotgui.formats.treealigner.sentence_groups import MAX_SENTENCES
from dotgui.formats.treealigner.treebanks import PLACES, Treebanks, node_ids
from dotgui.formats.xml.elements import Element, has_root, parse_around_faults, written
from dotgui.formats.xml.unknown_content import CHILDREN, attributes_of, kept, restored
from dotgui.progress import Progress, silent


def recognises(text: str) -> bool:
    return has_root(text, "treealign")


def read(files: Sequence[TextFile], progress: Progress = silent) -> Corpus:
    if len(files) > 1:
        cause = "a TreeAligner file names its own treebanks: give it alone"
        raise FormatError(files[0].path, None, cause)
    try:
        return _corpus(files[0], progress)
    except FormatError as error:
        if error.file is None:
            raise FormatError(files[0].path, error.line, error.cause) from error
        raise


def notes(corpus: Corpus) -> list[str]:
    """Name the links that were read but are in no pair."""
    aligns = restored(corpus.attributes, header.OTHER_LINKS)
    within = sum(len({bank for bank, _ in header.link_ends(align)}) == 1 for align in aligns)
    chaining = f"links that would chain more than {MAX_SENTENCES} sentences into one pair"
    counts = {chaining: len(aligns) - within, "links within one treebank": within}
    return [f"not shown, but kept for a TreeAligner export: {k}" for k in counted(counts, "link")]


def _corpus(file: TextFile, progress: Progress) -> Corpus:
    root = parse_around_faults(file.text, file.path, "align", "alignments")
    treebanks, names = Treebanks(root, file.path, progress), header.type_names(root)
    types = {name: kind for kind, name in names.items()}
    groups, others = take_groups(root, treebanks)
    pairs: dict[str, Pair] = {}
    unpaired: list[Unpaired] = []
    damaged: list[DamagedPair] = []
    for group in groups:
        position = len(pairs) + len(damaged)
        if position % 200 == 0:
            progress(f"Reading {file.path.name}", position, len(groups))
        found = [treebanks.trees[sentence] for sentence in group.sentences]
        faults = [FormatError(d.file, d.line, d.cause) for d in found if isinstance(d, Damage)]
        if faults := faults + group.faults:
            damaged.append(_damaged(group, treebanks, position, faults))
        elif len(found) == 1 and isinstance(found[0], Tree):
            unpaired.append(Unpaired(list(Side)[group.sentences[0][0]], found[0]))
        else:
            pair = _pair(group, treebanks, types, str(position + 1))
            while pair.id in pairs:
                pair = replace(pair, id=pair.id + "'")
            pairs[pair.id] = pair
    attributes = (
        *kept(header.HEADER, [root]),
        *kept(header.TREEBANK_HEADERS[0], treebanks.headers[0]),
        *kept(header.TREEBANK_HEADERS[1], treebanks.headers[1]),
        *((header.TYPE_NAMES[kind], name) for kind, name in names.items()),
        (header.SIZE, str(sum(len(group.aligns) for group in groups) + len(others))),
        *kept(header.OTHER_LINKS, others),
    )
    source, target = treebanks.side_names()
    corpus = Corpus(tuple(pairs.values()), source, target, {}, tuple(unpaired), attributes)
    return replace(corpus, damaged=tuple(damaged))


def _pair(group: Group, treebanks: Treebanks, types: Mapping[str, str], number: str) -> Pair:
    """`types` has dotgui's names for the file's sure and possible links."""
    found = [(side, treebanks.trees[side, place]) for side, place in group.sentences]
    source, target = (
        joined([tree for own, tree in found if own == side and isinstance(tree, Tree)])
        for side in (0, 1)
    )
    ids = node_ids(source), node_ids(target)
    links = []
    for align in group.aligns:
        values = dict(align.attributes)
        name = values.pop("type", "")
        kind, confidence = types.get(name, name), header.confidence_of(align)
        rest = kept(CHILDREN, (child for child in align.children if child.tag != "node"))
        nodes = [child for child in align.children if child.tag == "node"]
        sides = [[n for n in nodes if treebanks.sides[n.get("treebank_id")] == s] for s in (0, 1)]
        for two in product(*sides):
            attributes = attributes_of(values) + rest
            for key, node in zip(header.NODES, two, strict=True):
                if len(node.attributes) > 2 or node.children:
                    attributes += kept(key, [node])
            one, other = (ids[side][node.get("node_id")] for side, node in enumerate(two))
            links.append(Link(one, other, kind, Origin.IMPORTED, confidence, attributes))
    pair = Pair(number, source, target, tuple(links))
    return as_stated(pair, group.statement) if group.statement else pair


def _damaged(
    group: Group, treebanks: Treebanks, position: int, faults: Sequence[FormatError]
) -> DamagedPair:
    """The group as a TreeAligner file that has the sentences inside it."""
    lines = ["<treealign>"]
    for bank, side in treebanks.sides.items():
        places = [place for own, place in group.sentences if own == side]
        start = Element("treebank", {"id": bank, PLACES: " ".join(map(str, places))})
        lines.append(written(start).removesuffix("/>") + "><corpus>")
        for tree in (treebanks.trees[side, place] for place in places):
            if isinstance(tree, Damage):
                lines.append(tree.text)
            else:
                lines.append(written(sentence_element(tree, *name_all([tree])[0], ())))
        lines.append("</corpus></treebank>")
    links = [*filter(None, [group.statement]), *group.aligns]
    lines += ["<alignments>", *map(written, links), "</alignments>", "</treealign>", ""]
    first, further = faults[0], tuple(map(str, faults[1:]))
    texts, file = ("\n".join(lines),), first.file or ""
    return DamagedPair(position, "treealigner", texts, file, first.line, first.cause, further)

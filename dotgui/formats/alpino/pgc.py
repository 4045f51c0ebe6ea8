"""DAESO's parallel graph corpus: typed links between the nodes of Alpino treebanks that it names.

Each ``<graph_pair>`` is a pair, so a sentence may be in several.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from pathlib import Path

from dotgui.corpus import SURE, Corpus, DamagedPair, Link, Origin, Pair, Side, Tree, Unpaired
from dotgui.corpus.headers import LAYOUT
from dotgui.formats.alpino import format as alpino
from dotgui.formats.alpino.reader import ID_IN_SENTENCE
from dotgui.formats.damage import Damage
from dotgui.formats.errors import FormatError
from dotgui.formats.export_losses import Detail, general_losses, paired_trees
from dotgui.formats.text.files import TextFile, read_text
from dotgui.formats.treealigner.header import treebank_path
from dotgui.formats.treealigner.writer import treebanks_beside
from dotgui.formats.xml.elements import DECLARATION, TEXT, Element, has_root, parse, written
from dotgui.formats.xml.unknown_content import (
    CHILDREN,
    add_attributes,
    attributes_of,
    kept,
    restored,
    without,
)
from dotgui.progress import Progress

_ROOT = "parallel_graph_corpus"
_HEADER = "xml#pgc header"
_PLACE = f"{LAYOUT}place"
"""A sentence's place in its treebank."""
_ENDS = ("from", "to")
_KEPT = (
    Detail.LINKS
    | Detail.POSSIBLE_LINKS
    | Detail.LINK_TYPES
    | Detail.LINK_ATTRIBUTES
    | Detail.PAIR_ATTRIBUTES
    | Detail.PAIR_IDS
    | Detail.UNPAIRED
)

_Key = tuple[str, str]
"""The id of a treebank and that of a sentence in it."""
_Graphs = dict[_Key, alpino.Graph | Damage]


def recognises(text: str) -> bool:
    return has_root(text, _ROOT)


def read(files: Sequence[TextFile], progress: Progress) -> Corpus:
    file = files[0]
    if files[1:]:
        raise FormatError(files[1].path, None, f"{file.path} names its treebanks: give it alone")
    root = parse(file.text, file.path, nesting=alpino.NESTING)
    graphs: _Graphs = {}
    for bank in root.below("file"):
        graphs |= _read_bank(bank, file.path, progress)
    pairs: dict[str, Pair] = {}
    damaged, used, target_banks = [], set(), set()
    for place, element in enumerate(root.below("graph_pair")):
        keys = [(element.get(f"{end}_bank_id"), element.get(f"{end}_graph_id")) for end in _ENDS]
        used.update(keys)
        target_banks.add(keys[1][0])
        name = element.get("n") or str(place + 1)
        while name in pairs:
            name += "′"
        try:
            pairs[name] = _pair(
                name, element, [_graph(graphs, k, element, file.path) for k in keys], file.path
            )
        except FormatError as error:
            text = _repair_text(element, keys, graphs)
            where = error.file or str(file.path), error.line
            damaged.append(DamagedPair(place, "pgc", (text,), *where, error.cause))
    unpaired = []
    for key, graph in graphs.items():
        if key not in used and isinstance(graph, Damage):
            raise FormatError(graph.file, graph.line, graph.cause)
        if key not in used and not isinstance(graph, Damage):
            unpaired.append(
                Unpaired(Side.TARGET if key[0] in target_banks else Side.SOURCE, graph[0])
            )
    header = (child for child in root.children if child.tag not in ("graphbanks", "aligned_graphs"))
    return Corpus(
        tuple(pairs.values()),
        unpaired=tuple(unpaired),
        attributes=kept(_HEADER, header),
        damaged=tuple(damaged),
    )


def write(corpus: Corpus, paths: Sequence[Path]) -> dict[Path, str]:
    beside = treebanks_beside(paths[0])
    banks = [_bank(corpus, side) for side in Side]
    header = restored(corpus.attributes, _HEADER)
    relations = next((e for e in header if e.tag == "node_relations"), Element("node_relations"))
    known = {relation.content for relation in relations.children}
    types = dict.fromkeys(link.type for pair in corpus for link in pair.links)
    relations.children += [_holding("relation", name) for name in types if name not in known]
    files = [_holding("file", path.name) for path in beside]
    for number, element in enumerate(files, 1):
        element.attributes |= {"format": "alpino", "id": str(number)}
    aligned = [_pair_element(pair, banks) for pair in corpus]
    others = [e for e in header if e is not relations] or [Element("corpus_meta_data")]
    parts = [Element("graphbanks", {}, files), relations, Element("aligned_graphs", {}, aligned)]
    roots = [Element(_ROOT, {}, [*others, *parts])]
    for bank in banks:
        named = (_with_id(tree, name) for tree, name in bank.items())
        roots.append(Element("treebank", {}, list(map(alpino.sentence_element, named))))
    texts = (f"{DECLARATION}{written(root)}\n" for root in roots)
    return dict(zip((paths[0], *beside), texts, strict=True))


def losses(corpus: Corpus) -> list[str]:
    trees = paired_trees(corpus) + [alone.tree for alone in corpus.unpaired]
    own = replace(corpus, attributes=without(corpus.attributes, _HEADER))
    return general_losses(own, _KEPT) + alpino.tree_losses(trees)


def _read_bank(bank: Element, path: Path, progress: Progress) -> _Graphs:
    if bank.get("format") not in ("alpino", ""):
        cause = (
            f"the treebank is in the format “{bank.get('format')[:40]}”; only Alpino XML is read"
        )
        raise FormatError(path, bank.line, cause)
    # The text of a damaged pair has its sentences inside it.
    if (root := bank.child("treebank")) is None:
        path = treebank_path(bank, path)
        root = alpino.parse_treebank(read_text(path))
    graphs: _Graphs = {}
    for place, graph in enumerate(alpino.read_graphs(root, path, progress)):
        if isinstance(graph, Damage):
            found = re.search(r"""<alpino_ds[^>]*?\sid=["']([^"']*)""", graph.text)
            name = found[1] if found else ""
        else:
            name, attributes = graph[0].id, (*graph[0].attributes, (_PLACE, str(place)))
            graph = replace(graph[0], attributes=attributes), graph[1]
        if name and (bank.get("id"), name) in graphs:
            raise FormatError(path, None, f"two sentences have the id “{name[:40]}”")
        graphs[bank.get("id"), name or f"#{place}"] = graph
    return graphs


def _graph(graphs: _Graphs, key: _Key, element: Element, path: Path) -> alpino.Graph:
    if (graph := graphs.get(key)) is None:
        cause = f"the treebank “{key[0][:40]}” has no sentence “{key[1][:40]}”"
        raise FormatError(path, element.line, cause)
    if isinstance(graph, Damage):
        raise FormatError(graph.file, graph.line, graph.cause)
    return graph


def _pair(name: str, element: Element, graphs: Sequence[alpino.Graph], path: Path) -> Pair:
    links = []
    for link in element.below("node_pair"):
        values, ends = dict(link.attributes), []
        for end, (tree, ids) in zip(_ENDS, graphs, strict=True):
            if (node := values.pop(f"{end}_node_id", "")) not in ids:
                cause = f"the sentence “{tree.id[:40]}” has no node “{node[:40]}”"
                raise FormatError(path, link.line, cause)
            ends.append(ids[node])
        kind = values.pop("relation", "") or SURE
        links.append(Link(ends[0], ends[1], kind, Origin.IMPORTED, 1.0, attributes_of(values)))
    own = {k: v for k, v in element.attributes.items() if k != "n" and not k.endswith("_id")}
    others = kept(CHILDREN, (child for child in element.children if child.tag != "aligned_nodes"))
    return Pair(
        name, graphs[0][0], graphs[1][0], tuple(links), attributes=attributes_of(own) + others
    )


def _repair_text(element: Element, keys: Sequence[_Key], graphs: _Graphs) -> str:
    def sentences(bank: str) -> Iterator[str]:
        for graph in filter(
            None, (graphs.get(key) for key in dict.fromkeys(keys) if key[0] == bank)
        ):
            yield (
                graph.text
                if isinstance(graph, Damage)
                else written(alpino.sentence_element(graph[0]))
            )

    banks = "".join(
        f"{written(Element('file', {'id': bank}))[:-2]}><treebank>\n"
        + "\n".join(sentences(bank))
        + "\n</treebank></file>\n"
        for bank in dict.fromkeys(bank for bank, _ in keys)
    )
    return f"<{_ROOT}>\n{banks}{written(element)}\n</{_ROOT}>\n"


def _bank(corpus: Corpus, side: Side) -> dict[Tree, str]:
    """Each different tree with an id of its own, in the order of the treebank that it came from."""
    trees = [pair.tree(side) for pair in corpus]
    trees += [alone.tree for alone in corpus.unpaired if alone.side is side]

    def place(tree: Tree) -> tuple[int, str]:
        digits = dict(tree.attributes).get(_PLACE)
        return (len(digits), digits) if digits else (99, "")

    taken, used = {tree.id for tree in trees}, {""}
    fresh = (name for n in count(1) if (name := f"s{n}") not in taken)
    bank = {}
    for tree in sorted(dict.fromkeys(trees), key=place):
        bank[tree] = next(fresh) if tree.id in used else tree.id
        used.add(tree.id)
    return bank


def _with_id(tree: Tree, name: str) -> Tree:
    return replace(tree, id=name, attributes=without(tree.attributes, ID_IN_SENTENCE[0]))


def _pair_element(pair: Pair, banks: Sequence[dict[Tree, str]]) -> Element:
    source, target = alpino.node_names(pair.source), alpino.node_names(pair.target)
    links = []
    for link in pair.links:
        ends = {"from_node_id": source[link.source], "to_node_id": target[link.target]}
        links.append(Element("node_pair", ends | {"relation": link.type}))
        add_attributes(links[-1], link.attributes, ())
    values = {"n": pair.id}
    for number, (end, side) in enumerate(zip(_ENDS, Side, strict=True)):
        values[f"{end}_bank_id"] = str(number + 1)
        values[f"{end}_graph_id"] = banks[number][pair.tree(side)]
    children = [*restored(pair.attributes, CHILDREN), Element("aligned_nodes", {}, links)]
    element = Element("graph_pair", values, children)
    add_attributes(element, pair.attributes, ())
    return element


def _holding(tag: str, text: str) -> Element:
    return Element(tag, children=[Element(TEXT, text=text)])

"""A corpus as two files of Penn or linked brackets, in which tree *n* pairs with tree *n*."""

from collections.abc import Callable, Sequence

from dotgui.corpus import SURE, Corpus, Origin, Pair, Status, Tree, Word
from dotgui.formats.brackets import (
    TRACE_LABEL,
    IndexedTree,
    format_pair,
    format_tree,
    linked_pair,
    read_trees,
    writable_form,
)
from dotgui.formats.errors import FormatError
from dotgui.formats.text_files import TextFile
from dotgui.progress import Progress


def recognises(text: str) -> bool:
    return text.lstrip().startswith("(")


def read(files: Sequence[TextFile], progress: Progress) -> Corpus:
    """Pair the trees of a source file and a target file. Pairs are numbered from 1."""
    if len(files) > 2:
        cause = "bracket files take no third file: their links are @n indices on the labels"
        raise FormatError(files[2].path, None, cause)
    sides = [_trees(file, progress) for file in files]
    if len(sides) == 1:
        cause = "this holds the trees of one side: give a source file and a target file"
        raise FormatError(files[0].path, None, cause)
    shorter, longer = sorted(sides, key=len)
    if len(shorter) < len(longer):
        extra = longer[len(shorter)]
        cause = (
            f"unequal numbers of trees: this file has {len(longer)} and {shorter[0].file} has "
            f"{len(shorter)}, so tree {len(shorter) + 1} has no partner"
        )
        raise FormatError(extra.file, extra.line, cause)
    pairs = tuple(
        linked_pair(source, target, str(number))
        for number, (source, target) in enumerate(zip(*sides, strict=True), 1)
    )
    return Corpus(pairs, *_side_names(files[0], files[1]))


def write_penn(corpus: Corpus) -> tuple[str, ...]:
    return _files([(format_tree(pair.source), format_tree(pair.target)) for pair in corpus])


def write_linked(corpus: Corpus) -> tuple[str, ...]:
    return _files([format_pair(pair) for pair in corpus])


def penn_losses(corpus: Corpus) -> list[str]:
    return _losses(corpus, {"links": lambda pair: bool(pair.links)})


def linked_losses(corpus: Corpus) -> list[str]:
    return _losses(corpus, _LINK_DETAILS)


def _trees(file: TextFile, progress: Progress) -> list[IndexedTree]:
    trees: list[IndexedTree] = []
    lines = file.text.count("\n") + 1
    for tree in read_trees(file.text, file.path):
        if len(trees) % 100 == 0:
            progress(f"Reading {file.path.name}", tree.line or 0, lines)
        trees.append(tree)
    return trees


def _side_names(source: TextFile, target: TextFile) -> tuple[str, str]:
    """The files' stems or, where those are the same, the first of their other parts to differ."""
    first, second = source.path, target.path
    choices = (
        (first.stem, second.stem),
        (first.suffix[1:], second.suffix[1:]),
        (first.parent.name, second.parent.name),
    )
    distinct = (names for names in choices if all(names) and names[0] != names[1])
    return next(distinct, ("source", "target"))


def _files(lines: Sequence[tuple[str, str]]) -> tuple[str, ...]:
    return tuple("".join(f"{pair[side]}\n" for pair in lines) for side in (0, 1))


def _in_a_tree(has: Callable[[Tree], object]) -> Callable[[Pair], bool]:
    return lambda pair: bool(has(pair.source) or has(pair.target))


def _in_a_word(has: Callable[[Word], object]) -> Callable[[Pair], bool]:
    return _in_a_tree(lambda tree: any(map(has, tree.words)))


_LINK_DETAILS: dict[str, Callable[[Pair], bool]] = {
    "which links are your own": lambda pair: any(k.origin is Origin.USER for k in pair.links),
    "link types, confidences and attributes": lambda pair: any(
        link.type != SURE or link.confidence != 1 or link.attributes for link in pair.links
    ),
}

_PAIR_DETAILS: dict[str, Callable[[Pair], bool]] = {
    "the record of links that you removed": lambda pair: bool(pair.removed),
    "weights": lambda pair: pair.weight != 1,
    "notes": lambda pair: bool(pair.note),
    "review status": lambda pair: pair.status is not Status.UNREVIEWED,
    "pair attributes": lambda pair: bool(pair.attributes),
    "crossing branches, which are untangled": _in_a_tree(lambda tree: tree.order),
    "dependency heads": _in_a_tree(lambda tree: tree.dependency),
    "secondary edges": _in_a_tree(lambda tree: tree.secondary_edges),
    "multiword tokens": _in_a_tree(lambda tree: tree.multiwords),
    "sentence ids, comments and attributes": _in_a_tree(
        lambda tree: tree.id or tree.comments or tree.attributes
    ),
    "edge labels and node attributes": _in_a_tree(
        lambda tree: any(node.edge or node.attributes for node in tree.nodes.values())
    ),
    "lemmas": _in_a_word(lambda word: word.lemma),
    "which words are unpronounced": _in_a_word(
        lambda word: word.empty != (word.label == TRACE_LABEL)
    ),
    "empty words and line breaks in words": _in_a_word(
        lambda word: writable_form(word.form) != word.form
    ),
}


def _losses(corpus: Corpus, link_details: dict[str, Callable[[Pair], bool]]) -> list[str]:
    details = link_details | _PAIR_DETAILS
    counts = {name: sum(map(has, corpus)) for name, has in details.items()}
    counts["pair ids"] = sum(pair.id != str(number) for number, pair in enumerate(corpus, 1))
    losses = [f"{name} ({n} pair{'s' * (n > 1)})" for name, n in counts.items() if n]
    if corpus.unpaired:
        losses.append(f"sentences without a partner ({len(corpus.unpaired)})")
    if corpus.pins:
        losses.append(f"pinned test sentences ({len(corpus.pins)})")
    if corpus.settings:
        losses.append("the model's settings")
    if corpus.attributes:
        losses.append("the corpus's attributes")
    return losses

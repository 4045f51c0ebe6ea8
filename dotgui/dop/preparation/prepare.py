"""The trees that the grammar sees under the report's options (van Cranenburgh and Winter)."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from dotgui.corpus import Node, Pair, Tree, Word
from dotgui.corpus.selection import select_links
from dotgui.corpus.surface import continuous
from dotgui.corpus.traces import visible, visible_pair
from dotgui.dop.preparation.binarisation import binarised, with_added_nodes
from dotgui.dop.preparation.labels import Label, unpack
from dotgui.grammar.options import Options

_FOLDED, _AUX = "X", "+AUX"

LinkedTrees = tuple[Tree, Tree, Mapping[int, int]]
"""Two continuous trees, and the target node of each linked source node."""


def changes_labels(options: Options) -> bool:
    """Whether a prepared tree can have labels or nodes that the corpus has not."""
    relabels = options.mark_aux or options.fold_labels or options.former_parents
    return relabels or options.binarise != "none"


def prepared_pair(pair: Pair, options: Options) -> list[LinkedTrees]:
    """The versions of a pair that the grammar learns from: two if it is binarised both ways."""
    if options.hides:
        pair = visible_pair(pair)
    partners = select_links(pair).used
    source, target = (_marked(continuous(tree), options) for tree in (pair.source, pair.target))
    if options.former_parents:
        backwards = {other: node for node, other in partners.items()}
        source, target = (
            _with_former_parents(source, target, partners),
            _with_former_parents(target, source, backwards),
        )
    if options.binarise == "none":
        return [(source, target, partners)]
    versions = zip(_versions(source, options), _versions(target, options), strict=True)
    return [(s, t, with_added_nodes(s, t, partners, pair.removed)) for s, t in versions]


def prepared_input(tree: Tree, options: Options) -> list[Tree]:
    """The distinct versions of an input tree."""
    marked = _marked(continuous(visible(tree) if options.hides else tree), options)
    versions = _versions(marked, options)
    return versions[:1] if versions[0] == versions[-1] else versions


def prepared_tag(word: Word, options: Options) -> str:
    return _marked(Tree(word), options).root.label


def relabelled(tree: Tree, label_of: Callable[[Node], str]) -> Tree:
    def visit(node: Node) -> Node:
        if isinstance(node, Word):
            return replace(node, label=label_of(node))
        return replace(node, label=label_of(node), children=tuple(map(visit, node.children)))

    return Tree(visit(tree.root))


def _versions(tree: Tree, options: Options) -> list[Tree]:
    if options.binarise == "none":
        return [tree]
    sides = ("left", "right") if options.binarise == "both" else (options.binarise,)
    return [binarised(tree, side, options.marks) for side in sides]


def _marked(tree: Tree, options: Options) -> Tree:
    """The tree with its labels folded and its auxiliaries marked."""
    if not (options.mark_aux or options.fold_labels):
        return tree
    forms = {form.casefold() for form in options.aux_words} if options.mark_aux else set()

    def is_auxiliary(node: Node) -> bool:
        is_form = isinstance(node, Word) and node.form.casefold() in forms
        return is_form and node.label in options.aux_tags

    def label_of(node: Node) -> str:
        if isinstance(node, Word):
            return Label(node.label + _AUX * is_auxiliary(node), node.label).packed()
        folded = options.fold_labels and node.label not in options.kept_labels
        mark = _AUX * any(map(is_auxiliary, node.children))
        return Label((_FOLDED if folded else node.label) + mark, node.label).packed()

    return relabelled(tree, label_of)


def _with_former_parents(tree: Tree, other: Tree, partners: Mapping[int, int]) -> Tree:
    """Annotate each node whose own parent is linked, while its partner's parent is not."""
    linked_there = set(partners.values())

    def label_of(node: Node) -> str:
        parent = tree.parents.get(node.id)
        if node.id not in partners or parent is None or parent.id not in partners:
            return node.label
        former = other.parents[partners[node.id]]
        if former.id in linked_there:
            return node.label
        return unpack(node.label)._replace(former=f"[{unpack(former.label).seen}]").packed()

    return relabelled(tree, label_of)

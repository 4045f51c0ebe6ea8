"""Derivations whose nodes are those of the annotated trees, so that the window can light them."""

from collections.abc import Mapping, Set
from dataclasses import replace

from dotgui.corpus import Pair, Tree, Word, leaves
from dotgui.corpus.surface import continuous
from dotgui.corpus.traces import visible
from dotgui.grammar.candidates import Candidate, Derivation, Fragment


def with_source(pair: Pair, source: Tree) -> Pair:
    """The pair with a fuller tree of its source's words, to which its links are moved.

    It stays as it is if the words differ in number, as when a full stop was added to the input.
    """
    if pair.source is source or len(pair.source.pronounced) != len(source.pronounced):
        return pair
    ids = counterparts(pair.source, source)
    links = tuple(replace(k, source=ids[k.source]) for k in pair.links if k.source in ids)
    return replace(pair, source=source, links=links, removed=frozenset())


def counterparts(old: Tree, new: Tree) -> dict[int, int]:
    """By id, the node of `new` over the same words once both are as the rules see them."""
    nodes = {key: node for node, key in _spans(new).items()}
    return {node: nodes[key] for node, key in _spans(old).items() if key in nodes}


def _spans(tree: Tree) -> dict[int, tuple[int, int]]:
    """The words that each node covers, and how many nodes below it cover the same."""
    shown = continuous(visible(tree))
    spans: dict[int, tuple[int, int]] = {}
    for node in reversed(list(shown.nodes.values())):
        below = () if isinstance(node, Word) else node.children
        height = 1 + spans[below[0].id][1] if len(below) == 1 else 0
        spans[node.id] = shown.covers[node.id], height
    return spans


def carried_over(candidate: Candidate, pair: Pair) -> tuple[Derivation, ...]:
    """The candidate's derivations, over the trees of `pair`, which has the same words."""

    def moved(nodes: Set[int], ids: Mapping[int, int]) -> frozenset[int]:
        return frozenset(ids[node] for node in nodes if node in ids)

    derivations = []
    for old in candidate.derivations:
        sources = counterparts(old.pair.source, pair.source)
        targets = counterparts(old.pair.target, pair.target)
        fragments = tuple(
            replace(
                step,
                source_nodes=moved(step.source_nodes, sources),
                target_nodes=moved(step.target_nodes, targets),
            )
            for step in old.fragments
        )
        derivations.append(Derivation(pair, fragments, old.log_probability))
    return tuple(derivations)


def arc_derivations(pair: Pair) -> tuple[Derivation, ...]:
    """A step for each word of the target, from the root down: its place before and after."""
    origins = {link.target: pair.source.nodes[link.source] for link in pair.links}
    fragments = []
    for word in sorted(pair.target.pronounced, key=lambda w: _depth(pair.target, w)):
        olds = leaves(origins[word.id])[:1] if word.id in origins else ()
        fragments.append(
            Fragment(
                " ".join(_place(pair.source, old) for old in olds),
                _place(pair.target, word),
                frozenset(old.id for old in olds),
                frozenset((word.id,)),
                0.0,
                (pair.id,) if pair.id else (),
            )
        )
    return (Derivation(pair, tuple(fragments), 0.0),)


def _depth(tree: Tree, word: Word) -> int:
    head = tree.nodes.get(word.head or 0)
    return 1 + _depth(tree, head) if word.head and isinstance(head, Word) else 0


def _place(tree: Tree, word: Word) -> str:
    """Such as ``nsubj(sleeps, Mary)``, or in a phrase tree ``(NP Mary)``."""
    if not tree.dependency:
        return f"({tree.parents.get(word.id, word).label} {word.form})"
    head = tree.nodes[word.head or 0]
    return f"{word.edge}({head.form if isinstance(head, Word) else head.label}, {word.form})"

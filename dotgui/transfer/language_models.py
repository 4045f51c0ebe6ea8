"""Two models of the target side's word order, after Hajič and others (2004), §3.4.

The *surface bigram* is P(w | w') = λ P̃(w | w') + (1 - λ) P(w | t) P(t | t').

The *tree bigram* draws the children of a phrase from the head outward, each given the one before.
There is no table of heads. A phrase's head is the child whose label is most typical of it:
P(label among the children | parent) · P(parent | label). Punctuation is never preferred.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from dotgui.corpus import Node, Word, is_word
from dotgui.grammar.flat_trees import NO_NODE, family_of, flat_rows
from dotgui.hashing import ABSENT, KeyIndex, code, found_in, joined, numbered
from dotgui.kernel import Floats, Ints, Records, kernel, record
from dotgui.smoothing import witten_bell
from dotgui.transfer.settings import SETTINGS

_NODE = record("children label form is_word")

_TAG, _FORM, _FOLLOWER, _HEAD, _SISTER, _SISTER_WORD = range(6)
"""The kinds of event. Each bigram gives the first three, in that order."""
_LEVELS = np.array([2, 1, 1, 1, 4, 3])
"""How many conditions each kind has."""
_witten_bell = kernel(witten_bell)


class _Events(NamedTuple):
    """Each is a run of levels: its outcome under ever more conditions, the most telling first."""

    trees: Ints
    """The number of each event's tree."""
    kinds: Ints
    contexts: Ints
    """For each level, the key of its conditions."""
    outcomes: Ints
    """And that of the conditions together with the outcome."""


class WordOrder:
    """Relative frequencies in the trees at `roots`, interpolated after Witten and Bell."""

    def __init__(self, roots: Sequence[Node]) -> None:
        nodes = _flattened(roots)
        self._edges, self._typical = _typicality(nodes)
        events = _events(nodes, self._edges, self._typical)
        self._contexts, contexts = numbered(events.contexts)
        self._outcomes, outcomes = numbered(events.outcomes)
        self._counts, self._totals = np.bincount(outcomes), np.bincount(contexts)
        context_of = np.empty(len(self._counts), np.int64)
        context_of[outcomes] = contexts
        self._novelty = SETTINGS.novelty * np.bincount(context_of)

    def scores(self, roots: Sequence[Node]) -> list[list[float]]:
        """For each tree, its log probability under the surface bigram and the tree bigram."""
        events = _events(_flattened(roots), self._edges, self._typical)
        contexts = found_in(self._contexts, events.contexts)
        outcomes = found_in(self._outcomes, events.outcomes)
        numbers = events._replace(contexts=contexts, outcomes=outcomes)
        counts = self._counts, self._totals, self._novelty
        return list(_scores(numbers, *counts, SETTINGS.unseen, len(roots)).tolist())


def _flattened(roots: Sequence[Node]) -> Records:
    known: dict[int, bytes] = {}
    return np.frombuffer(b"".join([flat_rows(root, _row_of, known) for root in roots]), _NODE)


def _row_of(node: Node) -> bytes:
    if isinstance(node, Word):
        return _row(0, node.label, node.form)
    return _row(len(node.children), node.label, "")


@lru_cache(maxsize=1 << 16)
def _row(children: int, label: str, form: str) -> bytes:
    return np.array((children, code(label), code(form), is_word(form)), _NODE).tobytes()


def _typicality(nodes: Records) -> tuple[KeyIndex, Floats]:
    """For the labels of a phrase and a child, that child's claim to be the head."""
    phrases = family_of(nodes["children"].copy()).parent
    children = np.flatnonzero(phrases != NO_NODE)
    labels = nodes["label"][children]
    index, edges = numbered(_edge_keys(nodes, phrases)[children])
    once_a_phrase = np.unique(edges * len(nodes) + phrases[children]) // max(len(nodes), 1)
    _, kinds, counts = np.unique(labels, return_inverse=True, return_counts=True)
    typical = np.empty(len(index.keys))
    typical[edges] = np.bincount(once_a_phrase)[edges] ** 2 / counts[kinds]
    return index, typical


@kernel
def _edge_keys(nodes: Records, parent: Ints) -> Ints:
    keys = np.empty(len(nodes), np.int64)
    for node in range(len(nodes)):
        keys[node] = joined(nodes[parent[node]].label, nodes[node].label)
    return keys


@kernel
def _heads(nodes: Records, parent: Ints, edges: KeyIndex, typical: Floats) -> tuple[Ints, Ints]:
    """Each node's head child and head word."""
    known, best = found_in(edges, _edge_keys(nodes, parent)), np.full(len(nodes), -np.inf)
    child, word = np.arange(len(nodes)), np.arange(len(nodes))
    for node in range(len(nodes) - 1, -1, -1):
        claim = 0.0 if known[node] == ABSENT else typical[known[node]]
        claim = claim if nodes[word[node]].is_word else -1 / (1 + claim)
        if parent[node] != NO_NODE and claim >= best[parent[node]]:
            best[parent[node]], child[parent[node]], word[parent[node]] = claim, node, word[node]
    return child, word


@kernel
def _events(nodes: Records, edges: KeyIndex, typical: Floats) -> _Events:
    family = family_of(nodes["children"].copy())
    head, word = _heads(nodes, family.parent, edges, typical)
    found = [(0, 0, 0, 0, 0, 0, 0)][:0]  # The tree, the kind, the outcome and four conditions.
    tree, root, last_tag, last_form = 0, 0, 0, 0
    for number in range(len(nodes)):
        label, is_last = nodes[number].label, number + 1 == family.end[root]
        if nodes[number].children:
            found.append((tree, _HEAD, nodes[head[number]].label, label, 0, 0, 0))
            for way, onward in enumerate((family.left, family.right)):
                last, side = head[number], joined(way, label)
                while last != NO_NODE:
                    sister, before = onward[last], nodes[word[last]]
                    tag, form, labels = before.label, before.form, 0
                    if sister != NO_NODE:
                        own, above = nodes[word[sister]], joined(label, tag)
                        labels = joined(nodes[sister].label, own.label)
                        found.append((tree, _SISTER_WORD, own.form, own.label, above, form, 0))
                    found.append((tree, _SISTER, labels, side, nodes[last].label, tag, form))
                    last = sister
            continue
        # The boundary after the last word is also that before the next tree's first.
        for tag, form in [(label, nodes[number].form), (0, 0)][: 1 + is_last]:
            found.append((tree, _TAG, tag, 0, last_tag, 0, 0))
            found.append((tree, _FORM, form, tag, 0, 0, 0))
            found.append((tree, _FOLLOWER, form, last_form, 0, 0, 0))
            last_tag, last_form = tag, form
        if is_last:
            tree, root = tree + 1, number + 1

    trees, kinds = np.empty(len(found), np.int64), np.empty(len(found), np.int64)
    contexts, outcomes = np.empty(4 * len(found), np.int64), np.empty(4 * len(found), np.int64)
    size = 0
    for number, event in enumerate(found):
        trees[number], kinds[number], context = event[0], event[1], event[1] + 1
        for level in range(_LEVELS[event[1]]):
            context = joined(context, event[3 + level])
            contexts[size], outcomes[size] = context, joined(context, event[2])
            size += 1
    return _Events(trees, kinds, contexts[:size], outcomes[:size])


@kernel
def _scores(
    events: _Events, counts: Ints, totals: Ints, novelty: Floats, unseen: float, trees: int
) -> Floats:
    """`events` have numbers in place of their keys."""
    scores, by_tags, start = np.zeros((trees, 2)), 1.0, 0
    for event, kind in enumerate(events.kinds):
        chance = by_tags if kind == _FOLLOWER else unseen
        for level in range(start, start + _LEVELS[kind]):
            context, outcome = events.contexts[level], events.outcomes[level]
            if context != ABSENT:
                count = 0 if outcome == ABSENT else counts[outcome]
                chance = _witten_bell(count, totals[context], novelty[context], chance)
        start += _LEVELS[kind]
        by_tags = by_tags * chance if kind == _FORM else chance
        if kind >= _FOLLOWER:
            scores[events.trees[event], int(kind != _FOLLOWER)] += np.log(chance)
    return scores

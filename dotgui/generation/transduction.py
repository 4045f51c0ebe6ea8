"""Transduction (§3.1): from a deep tree and its function words to an unordered surface tree."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar

from dotgui.classifier import Feature
from dotgui.generation.deep_features import node_features, words_of
from dotgui.generation.elementary_trees import Example, Insertions, Target, assemble
from dotgui.generation.lexemes import NOBODY, Lexeme
from dotgui.generation.proposer import Proposer, Situation

State = TypeVar("State")


class Transducer:
    def __init__(self, examples: Sequence[Example]) -> None:
        self._proposer = Proposer(
            (
                (_situation(node, e.insertions, e.targets.get(node.head or NOBODY)), target)
                for e in examples
                for node, target in e.targets.items()
            )
        )
        lemmas = Counter(
            ((node.lemma, node.bundle), word.lemma)
            for example in examples
            for node, word in example.anchors.items()
        )
        self._lemmas = dict(entry for entry, _ in reversed(lemmas.most_common()))

    def transduce(self, deep: Lexeme, insertions: Mapping[Lexeme, Insertions]) -> Lexeme:
        def offers(node: Lexeme, above: Target | None) -> Mapping[Target, float]:
            """A node of an unknown kind is copied."""
            found = self._proposer.offers(_situation(node, insertions, above))
            return found or {Target("", node.relation): 0.0}

        surface = assemble(deep, insertions, decode(deep, offers))
        for word in surface.walk():
            if word.deep and not word.inserted:
                word.lemma = self._lemmas.get((word.lemma, word.deep.bundle), word.lemma)
        return surface


def decode(
    root: Lexeme, offers: Callable[[Lexeme, State | None], Mapping[State, float]]
) -> dict[Lexeme, State]:
    """Eisner's decoder (§3.1.6): going up the tree, keep the best derivation by node and state.

    `offers` scores a node's states given its head's. Which states it offers depends on the node.
    """
    best: dict[tuple[Lexeme, State | None], tuple[float, State]] = {}
    nodes = list(root.walk())
    states: dict[Lexeme | None, Sequence[State | None]] = {None: [None]}
    states.update((node, list(offers(node, None))) for node in nodes if node.dependents)
    for node in reversed(nodes):
        for above in states[node.head]:
            derivations = (
                (score + sum(best[below, state][0] for below in node.dependents), state)
                for state, score in offers(node, above).items()
            )
            best[node, above] = max(derivations, key=lambda entry: entry[0])
    chosen: dict[Lexeme, State] = {}
    for node in nodes:
        chosen[node] = best[node, chosen[node.head] if node.head else None][1]
    return chosen


def _situation(
    node: Lexeme, insertions: Mapping[Lexeme, Insertions], above: Target | None
) -> Situation:
    own, heads = insertions[node], insertions.get(node.head or NOBODY, {})
    role, tag = node.relation, node.tag
    slots = [(w.relation for words in given.values() for w in words) for given in (own, heads)]
    own_slots, head_slots = (" ".join(sorted(relations)) for relations in slots)
    chosen: list[Feature] = [
        ("state", above, role, tag),
        ("own words", words_of(own), role),
        ("own slots", own_slots, role, (node.head or NOBODY).tag),
        ("head's slots", head_slots, role),
    ]
    return Situation([(role, tag), role], [*node_features(node), *chosen])

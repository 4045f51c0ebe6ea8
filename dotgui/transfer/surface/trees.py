"""A tree and a derivation for an output of the surface rules, which themselves give only words."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import count

from dotgui.corpus import Link, Node, Pair, Phrase, Tree, Word, leaves, walk
from dotgui.grammar.candidates import Derivation, Fragment
from dotgui.transfer.derivations import piece
from dotgui.transfer.surface.model import Output


class TreeBuilder:
    """Keeps each phrase of the input whose words stay together. Labels come from the pairs."""

    def __init__(self, pairs: Sequence[Pair]) -> None:
        tags: defaultdict[str, Counter[str]] = defaultdict(Counter)
        roots: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for pair in pairs:
            roots[pair.source.root.label][pair.target.root.label] += 1
            for word in pair.target.words:
                tags[word.form.lower()][word.label] += 1
        self._tags = {form: seen.most_common(1)[0][0] for form, seen in tags.items()}
        self._roots = {label: seen.most_common(1)[0][0] for label, seen in roots.items()}

    def words(self, given: Sequence[Word], output: Output) -> list[Word]:
        """The tagged words of an output, whose ids are their places."""
        words: list[Word] = []
        for choice, forms, _ in output.chosen:
            old = Word(0, "", "") if choice.source is None else given[choice.source]
            for form in forms:
                tag = old.label if old.form == form else self._tags.get(form, old.label)
                words.append(Word(len(words), tag, form))
        return words

    def pair(self, source: Node, output: Output) -> Pair:
        """`source` is a continuous tree over the input."""
        given = leaves(source)
        words = self.words(given, output)
        ids = count(len(words))
        origins = (choice.source for choice, forms, _ in output.chosen for _ in forms)
        links = [Link(given[i].id, place) for place, i in enumerate(origins) if i is not None]
        first_uses = {link.source: link.target for link in reversed(links)}
        kept = set(first_uses.values())
        # The node that starts at each place so far, and where it ends.
        tops: dict[int, tuple[Node, int]] = {n: (word, n + 1) for n, word in enumerate(words)}

        def gathered(label: str, start: int, end: int) -> Phrase:
            children, place = [], start
            while place < end:
                child, place = tops[place]
                children.append(child)
            return Phrase(next(ids), label, tuple(children))

        places = {word: {place} for word, place in first_uses.items()}
        for node in reversed(list(walk(source))[1:]):
            below = node.children if isinstance(node, Phrase) else ()
            if not (own := {place for child in below for place in places.get(child.id, ())}):
                continue
            places[node.id] = own
            start, end = min(own), max(own) + 1
            if own >= kept.intersection(range(start, end)):
                tops[start] = gathered(node.label, start, end), end
                links.append(Link(node.id, tops[start][0].id))
        root = gathered(self._roots.get(source.label, source.label), 0, len(words))
        if isinstance(source, Phrase):
            links.append(Link(source.id, root.id))
        return Pair("", Tree(source), Tree(root), tuple(links))


def derivation_of(
    pair: Pair, output: Output, log_source: float, pair_ids: tuple[str, ...]
) -> Derivation:
    """The rule is the first fragment. Each word that it changes or copies is one more."""
    given, made = pair.source.words, iter(pair.target.words)
    steps: list[tuple[Word, Word, float]] = []
    for choice, forms, log_probability in output.chosen:
        for word in (next(made) for _ in forms):
            if choice.source is not None and word.form != given[choice.source].form:
                steps.append((given[choice.source], word, log_probability))
    slots = [{step[:2][side].id: n for n, step in enumerate(steps, 1)} for side in (0, 1)]

    def fragment(
        nodes: tuple[Node, Node], below: Sequence[dict[int, int]], log_probability: float
    ) -> Fragment:
        brought: tuple[set[int], set[int]] = set(), set()
        source, target = map(piece, nodes, below, brought)
        ends = frozenset(brought[0]), frozenset(brought[1])
        return Fragment(source, target, *ends, log_probability, pair_ids)

    rest = output.log_probability - sum(step[2] for step in steps)
    fragments = [fragment((pair.source.root, pair.target.root), slots, rest)]
    fragments += (fragment(step[:2], ({}, {}), step[2]) for step in steps)
    return Derivation(pair, tuple(fragments), log_source + output.log_probability)

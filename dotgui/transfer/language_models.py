"""Two models of the target side's word order, after Hajič and others (2004), §3.4."""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence

from dotgui.corpus import Node, Phrase, Word, is_word, leaves, walk
from dotgui.smoothing import witten_bell
from dotgui.transfer.settings import SETTINGS

_BOUNDARY = Word(0, "", "")

Event = tuple[Hashable, tuple[Hashable, ...]]
"""An outcome and its contexts, from the widest to the narrowest."""


class _Interpolation:
    """Relative frequencies in ever narrower contexts, interpolated after Witten and Bell."""

    def __init__(self, events: Iterator[Event]) -> None:
        counts: defaultdict[Hashable, Counter[Hashable]] = defaultdict(Counter)
        for (outcome, contexts), count in Counter(events).items():
            for context in contexts:
                counts[context][outcome] += count
        self._tables = {
            c: (seen, seen.total(), SETTINGS.novelty * len(seen)) for c, seen in counts.items()
        }

    def probability(
        self, outcome: Hashable, contexts: Sequence[Hashable], wider: float = SETTINGS.unseen
    ) -> float:
        for context in contexts:
            if context not in self._tables:
                break
            seen, total, novelty = self._tables[context]
            wider = witten_bell(seen.get(outcome, 0), total, novelty, wider)
        return wider


class SurfaceBigram:
    """P(w | w') = λ P̃(w | w') + (1 - λ) P(w | t) P(t | t')."""

    def __init__(self, roots: Sequence[Node]) -> None:
        bigrams = [bigram for root in roots for bigram in _bigrams(leaves(root))]
        self._tags = _Interpolation((word.label, ((), before.label)) for before, word in bigrams)
        self._forms = _Interpolation((word.form, (word.label,)) for _, word in bigrams)
        self._follows = _Interpolation((word.form, (before.form,)) for before, word in bigrams)

    def score(self, words: Sequence[Word], memo: dict[Hashable, float]) -> float:
        total = 0.0
        for before, word in _bigrams(words):
            key = before.label, before.form, word.label, word.form
            if key not in memo:
                by_tags = self._tags.probability(word.label, ((), before.label))
                by_tags *= self._forms.probability(word.form, (word.label,))
                memo[key] = math.log(self._follows.probability(word.form, (before.form,), by_tags))
            total += memo[key]
        return total


def _bigrams(words: Sequence[Word]) -> Iterator[tuple[Word, Word]]:
    return zip((_BOUNDARY, *words), (*words, _BOUNDARY), strict=True)


Heads = dict[int, tuple[Word, float]]
"""By the identity of a node, its head word and the score of all below it."""


class TreeBigram:
    """Children are drawn from the head outward, each given the one before: the "rolling head".

    There is no table of heads. A phrase's head is the child whose label is most typical of it:
    P(label among the children | parent) · P(parent | label). Punctuation is never preferred.
    """

    def __init__(self, roots: Sequence[Node]) -> None:
        phrases = [node for root in roots for node in walk(root) if isinstance(node, Phrase)]
        edges = Counter(
            (p.label, label) for p in phrases for label in {c.label for c in p.children}
        )
        children = Counter(child.label for phrase in phrases for child in phrase.children)
        self._typical = {edge: count * count / children[edge[1]] for edge, count in edges.items()}
        heads: Heads = {}
        events: list[Event] = []
        for phrase in reversed(phrases):
            head, own = self._events(phrase, heads)
            heads[id(phrase)] = head, 0.0
            events += own
        self._model = _Interpolation(iter(events))

    def score(self, node: Node, heads: Heads) -> float:
        """`heads` remembers the subtrees that were scored, which must outlive it."""
        if isinstance(node, Word):
            return 0.0
        if id(node) not in heads:
            total = sum([self.score(child, heads) for child in node.children])
            head, events = self._events(node, heads)
            total += sum([math.log(self._model.probability(*event)) for event in events])
            heads[id(node)] = head, total
        return heads[id(node)][1]

    def _events(self, phrase: Phrase, heads: Heads) -> tuple[Word, list[Event]]:
        parent = phrase.label
        children = [
            (c.label, c if isinstance(c, Word) else heads[id(c)][0]) for c in phrase.children
        ]
        claims = [(is_word(w.form), self._typical.get((parent, c), 0)) for c, w in children]
        place = claims.index(max(claims))
        events: list[Event] = [(children[place][0], (("head", parent),))]
        for way, outward in enumerate((children[place::-1], children[place:])):
            for (last, last_head), (label, head) in zip(
                outward, [*outward[1:], ("", _BOUNDARY)], strict=True
            ):
                after = last_head.label, last_head.form
                events.append(((label, head.label), _narrowing((way, parent), last, *after)))
                if head is not _BOUNDARY:
                    contexts = _narrowing(("word", head.label), (parent, after[0]), after[1])
                    events.append((head.form, contexts))
        return children[place][1], events


def _narrowing(*conditions: Hashable) -> tuple[Hashable, ...]:
    """The contexts that hold the first condition, the first two, and so on."""
    return tuple(conditions[:size] for size in range(1, len(conditions) + 1))

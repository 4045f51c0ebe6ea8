"""Two models of the target side's word order, after Hajič and others (2004), §3.4."""

import math
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from operator import itemgetter

from dotgui.corpus import Node, Phrase, Word, is_word, leaves, walk
from dotgui.smoothing import witten_bell
from dotgui.transfer.settings import SETTINGS

_BOUNDARY = Word(0, "", "")

Event = tuple[Hashable, ...]
"""An outcome, and then its conditions, the most telling first."""


class _Interpolation:
    """Relative frequencies under ever more conditions, interpolated after Witten and Bell.

    All `events` have one length. The widest context has `least` of their conditions.
    """

    def __init__(self, events: Sequence[Event], least: int) -> None:
        self._levels: list[tuple[int, Counter[Event], dict[Event, tuple[int, float]]]] = []
        without_outcome = itemgetter(slice(1, None))
        for size in range(least + 1, len(events[0]) + 1 if events else 0):
            cut = list(map(itemgetter(slice(size)), events))
            counts, totals = Counter(cut), Counter(map(without_outcome, cut))
            kinds = Counter(map(without_outcome, counts)).items()
            contexts = {c: (totals[c], SETTINGS.novelty * n) for c, n in kinds}
            self._levels.append((size, counts, contexts))

    def probability(self, event: Event, wider: float = SETTINGS.unseen) -> float:
        for size, counts, contexts in self._levels:
            if (context := contexts.get(event[1:size])) is None:
                break
            wider = witten_bell(counts.get(event[:size], 0), *context, wider)
        return wider


class SurfaceBigram:
    """P(w | w') = λ P̃(w | w') + (1 - λ) P(w | t) P(t | t')."""

    def __init__(self, roots: Sequence[Node]) -> None:
        bigrams = [bigram for root in roots for bigram in _bigrams(leaves(root))]
        self._tags = _Interpolation([(word.label, before.label) for before, word in bigrams], 0)
        self._forms = _Interpolation([(word.form, word.label) for _, word in bigrams], 1)
        self._follows = _Interpolation([(word.form, before.form) for before, word in bigrams], 1)

    def score(self, words: Sequence[Word], memo: dict[Hashable, float]) -> float:
        total = 0.0
        for before, word in _bigrams(words):
            key = before.label, before.form, word.label, word.form
            if key not in memo:
                by_tags = self._tags.probability((word.label, before.label))
                by_tags *= self._forms.probability((word.form, word.label))
                memo[key] = math.log(self._follows.probability((word.form, before.form), by_tags))
            total += memo[key]
        return total


def _bigrams(words: Sequence[Word]) -> Iterator[tuple[Word, Word]]:
    return zip((_BOUNDARY, *words), (*words, _BOUNDARY), strict=True)


Heads = dict[int, tuple[Word, float]]
"""By the identity of a node, its head word and the score of all below it."""
_Events = tuple[list[Event], list[Event], list[Event]]
"""The choices of a head child, of the labels of its sisters, and of their words."""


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
        events: _Events = [], [], []
        for phrase in reversed(phrases):
            heads[id(phrase)] = self._head(phrase, heads, events), 0.0
        self._models = [_Interpolation(own, 1) for own in events]

    def score(self, node: Node, heads: Heads, memo: dict[Hashable, float]) -> float:
        """`heads` remembers the subtrees that were scored, which must outlive it."""
        if isinstance(node, Word):
            return 0.0
        if id(node) not in heads:
            total = sum(
                [self.score(c, heads, memo) for c in node.children if isinstance(c, Phrase)]
            )
            events: _Events = [], [], []
            head = self._head(node, heads, events)
            for model, own in zip(self._models, events, strict=True):
                for event in own:
                    if (known := memo.get(event)) is None:
                        known = memo[event] = math.log(model.probability(event))
                    total += known
            heads[id(node)] = head, total
        return heads[id(node)][1]

    def _head(self, phrase: Phrase, heads: Heads, events: _Events) -> Word:
        """Gives the phrase's head word, and adds to `events`."""
        parent, typical = phrase.label, self._typical.get
        children = [
            (c.label, c if isinstance(c, Word) else heads[id(c)][0]) for c in phrase.children
        ]
        claims = [(is_word(w.form), typical((parent, c), 0)) for c, w in children]
        place = claims.index(max(claims))
        events[0].append((children[place][0], parent))
        for way, outward in enumerate((children[:place][::-1], children[place + 1 :])):
            last, before = children[place]
            for label, head in outward:
                events[1].append(
                    ((label, head.label), (way, parent), last, before.label, before.form)
                )
                events[2].append((head.form, head.label, (parent, before.label), before.form))
                last, before = label, head
            events[1].append((("", ""), (way, parent), last, before.label, before.form))
        return children[place][1]

"""What the source tree says about each possible arc of the output.

The chief evidence is the path between the two source words. Schemes also differ in which of two
words is the head (*head switching*, Dorr 1994), as with a preposition and its noun. Source words
that are joined by arcs which the pairs mostly turn round form a *nucleus* (Tesnière 1959). Arcs
between nuclei tend to stay, and what has to be learned is which member takes them.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

from dotgui.hashing import code
from dotgui.kernel import Ints
from dotgui.parsing.dependencies.projection import Analysis, projected_features, ways_between
from dotgui.transfer.annotation.alignment import Alignment

_LONGEST_PATH = 4


def main_relation(relation: str) -> str:
    """Without its subtype.

    >>> main_relation("aux:pass"), main_relation("subj@pass")
    ('aux', 'subj')
    """
    return re.split("[:@]", relation)[0]


class SwitchCounts:
    """How often the pairs turn each kind of source arc round."""

    def __init__(self, examples: Iterable[tuple[Alignment, Sequence[int]]]) -> None:
        """Each example comes with the heads of its target."""
        self._balance: Counter[tuple[str, ...]] = Counter()
        for alignment, heads in examples:
            places = {origin: place for place, origin in enumerate(alignment.origins, 1) if origin}
            for word, place in places.items():
                if above := places.get(alignment.heads[word]):
                    while above and above != place:
                        above = heads[above]
                    for kind in _kinds(alignment, word):
                        self._balance[kind] += 1 if above else -1

    def is_switched(self, alignment: Alignment, word: int) -> bool:
        """The narrowest kind of arc that the pairs have a majority on decides."""
        balances = (self._balance.get(kind, 0) for kind in _kinds(alignment, word))
        return bool(alignment.heads[word]) and next(filter(None, balances), 0) > 0


def _kinds(alignment: Alignment, word: int) -> list[tuple[str, ...]]:
    own, head = alignment.source[word], alignment.source[alignment.heads[word]]
    main = main_relation(own.edge)
    return [(own.edge, head.label), (main, head.label), (main,)]


class Nuclei:
    """Lists by the places of the source words."""

    def __init__(self, alignment: Alignment, switches: SwitchCounts) -> None:
        words, heads = alignment.source, alignment.heads
        switched = [switches.is_switched(alignment, word) for word in range(len(words))]
        self.tops: list[int] = []
        """The highest word of each word's nucleus."""
        members: dict[int, list[int]] = {}
        for word in range(len(words)):
            top = word
            while switched[top]:
                top = heads[top]
            self.tops.append(top)
            members.setdefault(top, []).append(word)
        parts = [main_relation(w.edge) if s else "*" for w, s in zip(words, switched, strict=True)]
        self.ranks = [members[top].index(word) for word, top in enumerate(self.tops)]
        self.ends, self.roles = [], []
        """Whether it is the first member and the last; and its part with those of the others."""
        for word, (top, rank) in enumerate(zip(self.tops, self.ranks, strict=True)):
            self.ends.append(f"{rank == 0} {word == members[top][-1]}")
            self.roles.append(f"{rank} {' '.join(parts[member] for member in members[top])}")
        self.relations = [words[top].edge for top in self.tops]


def arc_features(alignment: Alignment, nuclei: Nuclei) -> Ints:
    """[head, dependent, feature], as the parser takes them."""
    words, heads = alignment.source, np.array(alignment.heads)
    places = np.arange(len(words))
    relation = _codes(word.edge for word in words)
    main = _codes(main_relation(word.edge) for word in words)
    tag = _codes(word.label for word in words)
    lemma = _codes(word.lemma or word.form.lower() for word in words)
    ways = ways_between(heads, _LONGEST_PATH)
    shape, path, rough = (_paths(heads, own, *ways) for own in (np.ones_like(main), relation, main))

    tops, ranks = np.array(nuclei.tops), np.array(nuclei.ranks)
    end, role = _codes(nuclei.ends), _codes(nuclei.roles)
    inside = np.where(tops[:, None] == tops, 10 + np.clip(ranks - ranks[:, None], -2, 2), 0)
    below = tops[:, None] == tops[heads[tops]]
    sisters = tops[heads[tops]][:, None] == tops[heads[tops]]
    alike = sisters & (main[tops][:, None] == main[tops]) & (tops[:, None] > tops)
    # For chains: how many sisters of the dependent's own kind stand before it, and before the head.
    earlier = (alike & (tops == places)).sum(axis=1)
    chain = np.where(
        main[tops][:, None] == main[tops], np.clip(earlier - earlier[:, None], -2, 2), 3
    )
    kinship = np.select([inside > 0, below, sisters], [inside, 1, 20 + chain], 0)
    outward = _mixed(kinship, end, main[tops])

    near = np.minimum(shape, 1)
    features = [
        shape + 1,
        path,
        rough,
        near * _mixed(rough, role[:, None]),
        near * _mixed(rough, role),
        near * _mixed(rough, main[:, None]),
        near * _mixed(rough, lemma),
        near * _mixed(shape, end, end[:, None]),
        near * _mixed(rough, earlier.clip(max=2), chain),
        kinship + 1,
        _mixed(kinship, end),
        _mixed(kinship, end, end[:, None]),
        *(
            np.minimum(kinship, 1) * _mixed(outward, further)
            for further in (
                earlier.clip(max=1),
                end[:, None],
                role[:, None],
                main[:, None],
                _mixed(tag[:, None], end[:, None], relation[tops]),
                _mixed(role[:, None], lemma),
            )
        ),
    ]
    origins = np.array([0, *alignment.origins])
    linked = np.r_[True, origins[1:] > 0]
    own = np.stack(features, axis=-1)[np.ix_(origins, origins)].astype(np.int32)
    return np.asarray(own * (linked[:, None] & linked)[..., None])


def loose_features(alignment: Alignment) -> Ints:
    """Further `arc_features`, which serve words that have no source word or share one."""
    size = len(alignment.source)
    arcs = np.zeros((size, size))
    arcs[alignment.heads[1:], range(1, size)] = 1
    source = Analysis(alignment.source[1:], np.array(alignment.heads), arcs)
    return projected_features(source, np.eye(size)[list(alignment.origins), 1:])


def _paths(heads: Ints, steps: Ints, up: Ints, down: Ints) -> Ints:
    """[a, b]: a code for the `steps` up from a and down to b, or 0 if the way is long."""
    above = places = np.arange(len(heads))
    ways = np.ones((_LONGEST_PATH + 1, len(heads)), np.int64)
    for length in range(_LONGEST_PATH):
        ways[length + 1], above = _mixed(ways[length], steps[above]), heads[above]
    return np.where(up < 0, 0, _mixed(ways[up, places[:, None]], ways[down, places]))


def _codes(texts: Iterable[str]) -> Ints:
    return np.array(list(map(code, texts)), np.int64)


def _mixed(first: Ints, *others: Ints) -> Ints:
    """A positive code for each combination."""
    for other in others:
        first = (first * 1000003 + other) % 2147483629 + 1
    return first

"""The stretches of words that translate each other: those that no link leaves."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from operator import eq
from typing import NamedTuple

from dotgui.progress import Progress
from dotgui.transfer.translation.lexicon import Aligned, Words

LONGEST = 4
"""On the source side. The target side may have two words more."""
_DISCOUNT = 0.7
"""Taken from each count, since a phrase pair that was seen once is far from certain."""
_NAMED_PAIRS = 5
_MOST_USES = 400
"""Of a common stretch, an even sample of so many is read."""
_LIKE = 2.5
"""What a use counts for more, for each part of its context that is the input's."""

_Links = tuple[tuple[int, int], ...]


class Phrase(NamedTuple):
    """One translation of a stretch of source words."""

    words: Words
    links: _Links
    """By places within the two stretches."""
    evidence: tuple[float, float, float, float, float]
    """log P(target | source) and log P(source | target), as wholes and then word by word. Last,
    the log of how much likelier it is where the source has this context."""
    pair_ids: tuple[str, ...] = ()
    tags: Words = ()


class PhraseTable:
    def __init__(self, pairs: Sequence[Aligned], progress: Progress) -> None:
        self._pairs = pairs
        self._places: defaultdict[Words, list[int]] = defaultdict(list)
        """By a source stretch, four numbers for each use: the pair's index, the stretch's start,
        and the target's span."""
        self._targets: defaultdict[Words, float] = defaultdict(float)
        self._links: Counter[tuple[str, str]] = Counter()
        for index, pair in enumerate(pairs):
            progress("Learning phrases", index, len(pairs))
            for start, end, low, high in consistent_spans(pair):
                self._places[pair.source[start:end]] += index, start, low, high
                self._targets[pair.target[low:high]] += pair.weight
            sources, targets = ({link[side] for link in pair.links} for side in (0, 1))
            self._links.update((pair.source[i], pair.target[j]) for i, j in pair.links)
            self._links.update((w, "") for i, w in enumerate(pair.source) if i not in sources)
            self._links.update(("", w) for j, w in enumerate(pair.target) if j not in targets)
        self._totals: tuple[Counter[str], Counter[str]] = Counter(), Counter()
        for words, count in self._links.items():
            for totals, word in zip(self._totals, words, strict=True):
                totals[word] += count

    def phrases(self, forms: Words, tags: Words, begin: int, end: int) -> Iterator[Phrase]:
        """Those for a stretch of a sentence. They are scored only now, as most are never needed."""
        found, source = defaultdict(list), forms[begin:end]
        numbers, own = self._places.get(source, []), _context(forms, tags, begin, end)
        likeness: defaultdict[Words, float] = defaultdict(float)
        step = 1 + len(numbers) // 4 // _MOST_USES
        places = list(zip(*(numbers[column :: 4 * step] for column in range(4)), strict=True))
        for index, start, low, high in places:
            pair = self._pairs[index]
            found[pair.target[low:high]].append((pair, start, low))
            other = _context(pair.source, pair.source_tags, start, start + len(source))
            likeness[pair.target[low:high]] += _LIKE ** sum(map(eq, own, other))
        counts = {words: step * sum(use[0].weight for use in uses) for words, uses in found.items()}
        total, mean = sum(counts.values()), sum(likeness.values()) / max(len(places), 1)
        for words, uses in found.items():
            pair, start, low = uses[0]
            inside = range(start, start + len(source))
            links = tuple(sorted((i - start, j - low) for i, j in pair.links if i in inside))
            count = counts[words] - _DISCOUNT * min(counts[words], 1)
            evidence = (
                math.log(count / total),
                math.log(min(count / self._targets[words], 1)),
                self._word_by_word((source, words), links, 0),
                self._word_by_word((source, words), links, 1),
                math.log((likeness[words] / mean + 1) / (len(uses) + 1)),
            )
            ids = tuple(dict.fromkeys(use[0].id for use in uses[:_NAMED_PAIRS]))
            yield Phrase(words, links, evidence, ids, pair.target_tags[low : low + len(words)])

    def _word_by_word(self, sides: tuple[Words, Words], links: _Links, given: int) -> float:
        """The lexical weight of one side, given the other."""
        total = 0.0
        for place, word in enumerate(sides[1 - given]):
            others = [sides[given][k[given]] for k in links if k[1 - given] == place] or [""]
            shares = (
                self._links[(word, other) if given else (other, word)] / self._totals[given][other]
                for other in others
            )
            total += math.log(sum(shares) / len(others))
        return total


def _context(forms: Words, tags: Words, start: int, end: int) -> tuple[Words, ...]:
    """A stretch's tags, and the tags and words beside it."""
    before, after = slice(max(start - 1, 0), start), slice(end, end + 1)
    own = tags[start:end]
    return own, own, tags[before], tags[after], forms[before], forms[after]


def consistent_spans(pair: Aligned) -> Iterator[tuple[int, int, int, int]]:
    """Source and target spans with a link, and with none that leaves them.

    The target's may take in one unlinked word at each end.
    """
    targets: list[list[int]] = [[] for _ in pair.source]
    sources: list[list[int]] = [[] for _ in pair.target]
    for i, j in pair.links:
        targets[i].append(j)
        sources[j].append(i)
    for start in range(len(targets)):
        linked: list[int] = []
        for end in range(start + 1, min(start + LONGEST, len(targets)) + 1):
            linked += targets[end - 1]
            if not linked:
                continue
            low, high = min(linked), max(linked) + 1
            if all(start <= i < end for own in sources[low:high] for i in own):
                lows = (low, low - 1) if low and not sources[low - 1] else (low,)
                highs = (high, high + 1) if sources[high:] and not sources[high] else (high,)
                yield from ((start, end, a, b) for a in lows for b in highs if b - a <= LONGEST + 2)

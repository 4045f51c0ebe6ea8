"""Word links within one language: by spelling, by place, and by what the corpus pairs off.

Greedy string tiling (Wise 1993) with soft matches: the best run of like words is linked first, so
*ihre Geier* goes to *ihren Geiern* although the other side has an *ihre* too.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from heapq import heapify, heappop, heappush
from sys import intern

from dotgui.corpus import Ends, Link, Origin, Pair, Tree, is_word
from dotgui.morphology.base import Morphology
from dotgui.morphology.learned.edits import ALIKE, likeness

Words = Sequence[str]
"""In lower case."""

_SAME_LEMMA = 0.8
_ADJACENT = 0.5
"""What two links gain by being neighbours on both sides."""
_ALIKE_ALONE = 0.6
"""The share of their letters that two spellings need outside any run."""
_STEM = 4
"""So many first letters in common relate two words that a dictionary keeps apart."""
_DICE = 0.6
"""How often two unlike words must go and come together to count as one."""
_OFTEN = 0.15
"""With fewer repeated words a pair than this, they are taken for chance."""
_SAMPLE, _WORDS_READ = 60, 60
_SHARED, _ONE_LANGUAGE = 0.55, 0.45
"""So alike must so many of the words be. Related languages, with their cognates, fall short."""


class WordLinker:
    """Learns from `pairs` which unlike words replace each other, and which words are repeated."""

    def __init__(self, pairs: Iterable[tuple[Words, Words]], morphology: Morphology) -> None:
        self.morphology = morphology
        self._similarities: dict[tuple[str, str], float] = {}
        together: Counter[tuple[str, str]] = Counter()
        going: Counter[str] = Counter()
        coming: Counter[str] = Counter()
        repeated: Counter[str] = Counter()
        size = 0
        for source, target in pairs:
            size += 1
            links = self._tiled(source, target, {}, ())
            gone = {source[i] for i in _free(source, links.values()) if is_word(source[i])}
            come = {target[j] for j in _free(target, links) if is_word(target[j])}
            going.update(gone)
            coming.update(come)
            together.update((old, new) for old in gone for new in come)
            repeated.update(w for w in come if any(self.are_forms(old, w) for old in source))
        self._going, self._coming = going, coming
        dice = {(a, b): 2 * n / (going[a] + coming[b]) for (a, b), n in together.items() if n > 1}
        self._partners = {words: share for words, share in dice.items() if share >= _DICE}
        # An inserted word may happen to be in the source too. A repeated one always is.
        self._is_repeated = {word: 2 * repeated[word] > count for word, count in coming.items()}
        self._repeats = sum(repeated[w] for w in coming if self._is_repeated[w]) > _OFTEN * size

    def align_pair(self, pair: Pair, kept: Iterable[Link]) -> dict[int, int]:
        """`align` for the pronounced words of a pair, around `kept` and its removed links."""
        sources, targets = (
            {word.id: place for place, word in enumerate(tree.pronounced)}
            for tree in (pair.source, pair.target)
        )
        given = {
            targets[link.target]: sources[link.source]
            for link in sorted(kept, key=lambda link: link.origin is Origin.USER)
            if link.source in sources and link.target in targets and link.confidence
        }
        return self.align(forms_of(pair.source), forms_of(pair.target), given, removed_places(pair))

    def align(
        self,
        source: Words,
        target: Words,
        given: Mapping[int, int] | None = None,
        removed: Collection[Ends] = (),
    ) -> dict[int, int]:
        """By a target word's place, that of its source word. A repeated word has several."""
        links = self._tiled(source, target, given or {}, removed)
        usual = [
            (self._partners[source[i], target[j]], -abs(i - j), i, j)
            for i in _free(source, links.values())
            for j in _free(target, links)
            if (source[i], target[j]) in self._partners and (i, j) not in removed
        ]
        for _, _, i, j in sorted(usual, reverse=True):
            if j not in links and i not in links.values():
                links[j] = i
        copies = {
            (i, j): self.similarity(source[i], target[j])
            for j in _free(target, links)
            if is_word(target[j]) and self._repeats and self._is_repeated.get(target[j], True)
            for i in range(len(source))
            if self.are_forms(source[i], target[j]) and (i, j) not in removed
        }
        for run in _best_runs(copies, reuse=True):
            links.update((j, i) for i, j in run)
        return links

    def similarity(self, form: str, other: str) -> float:
        """1 for equal forms, less for two forms of one word, and 0 for unrelated ones."""
        if form == other:
            return 1.0
        if (form, other) not in self._similarities:
            morphology, share = self.morphology, likeness(form, other)
            is_listed = morphology.possible_tags(form) and morphology.possible_tags(other)
            if not morphology.lemmas(form).isdisjoint(morphology.lemmas(other)):
                share = 1.0
            elif (
                share < ALIKE
                or not (form[-1].isalpha() and other[-1].isalpha())
                or (is_listed and form[:_STEM] != other[:_STEM])
            ):
                share = 0.0
            self._similarities[form, other] = _SAME_LEMMA * share
        return self._similarities[form, other]

    def may_replace(self, old: str, new: str) -> bool:
        """False where `new` comes whatever word goes, as a pronoun comes for any name."""
        return self._going[old] > 1 or self._coming[new] <= 1

    def are_forms(self, form: str, other: str) -> bool:
        """Whether two spellings are surely of one word."""
        return self.similarity(form, other) >= _SAME_LEMMA

    def _tiled(
        self, source: Words, target: Words, given: Mapping[int, int], removed: Collection[Ends]
    ) -> dict[int, int]:
        places = defaultdict(list)
        for j in _free(target, given):
            places[target[j]].append(j)
        matches = {
            (i, j): similarity
            for i in _free(source, given.values())
            for form in places
            if (similarity := self.similarity(source[i], form))
            for j in places[form]
            if (i, j) not in removed
        }
        links = dict(given)
        for run in _best_runs(matches):
            i, j = run[0]
            beside = links.get(j - 1) == i - 1 or links.get(j + 1) == i + 1
            long_enough = min(len(source[i]), len(target[j])) > 2
            sure = matches[i, j] >= _SAME_LEMMA * (_ALIKE_ALONE if long_enough else 1)
            if len(run) > 1 or beside or sure:
                links.update((j, i) for i, j in run)
        # A run may have taken in a look-alike of a word whose very self was left over.
        for i, j in sorted(ends for ends, similarity in matches.items() if similarity == 1):
            if j not in links:
                weak = [k for k in links if links[k] == i and matches.get((i, k), 1) < _SAME_LEMMA]
                for k in weak:
                    links[j] = links.pop(k)
            elif matches.get((links[j], j), 1) < _SAME_LEMMA and i not in links.values():
                links[j] = i
        return links


def forms_of(tree: Tree) -> tuple[str, ...]:
    return tuple([intern(word.form.lower()) for word in tree.pronounced])


def removed_places(pair: Pair) -> set[Ends]:
    """The word links that the user took away, by the places of their pronounced words."""
    sources, targets = ([word.id for word in t.pronounced] for t in (pair.source, pair.target))
    words = (ends for ends in pair.removed if ends[0] in sources and ends[1] in targets)
    return {(sources.index(source), targets.index(target)) for source, target in words}


def is_one_language(pairs: Sequence[Pair], morphology: Morphology) -> bool:
    """Whether about half the words of the pairs' shorter sides have a like word on the other."""
    linker, shared, total = WordLinker((), morphology), 0, 0
    for pair in pairs[:: len(pairs) // _SAMPLE + 1]:
        sides = [[*filter(is_word, forms_of(t)[:_WORDS_READ])] for t in (pair.source, pair.target)]
        shorter, longer = sorted(sides, key=len)
        shared += sum(any(linker.similarity(a, b) >= _SHARED for b in longer) for a in shorter)
        total += len(shorter)
    return shared >= _ONE_LANGUAGE * total


def _free(words: Words, linked: Iterable[int]) -> list[int]:
    return sorted(set(range(len(words))).difference(linked))


def _best_runs(matches: Mapping[Ends, float], reuse: bool = False) -> Iterator[list[Ends]]:
    """Runs that share no word, the best first. With `reuse` they may share source words."""
    sources: set[int] = set()
    targets: set[int] = set()

    def entry(run: list[Ends]) -> tuple[float, int, list[Ends]]:
        merit = sum(matches[ends] for ends in run) + _ADJACENT * len(run)
        return -round(merit, 6), abs(run[0][0] - run[0][1]), run

    heap = [entry(run) for run in _runs(matches)]
    heapify(heap)
    while heap:
        run = heappop(heap)[2]
        free = [(i, j) for i, j in run if j not in targets and (reuse or i not in sources)]
        if len(free) < len(run):
            for part in _runs(set(free)):
                heappush(heap, entry(part))
            continue
        sources.update(i for i, _ in run)
        targets.update(j for _, j in run)
        yield run


def _runs(matches: Collection[Ends]) -> Iterator[list[Ends]]:
    for i, j in matches:
        if (i - 1, j - 1) not in matches:
            size = 1
            while (i + size, j + size) in matches:
                size += 1
            yield [(i + step, j + step) for step in range(size)]

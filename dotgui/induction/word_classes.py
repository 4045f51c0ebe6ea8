"""Word classes, from neighbours, the parts that words play in pairs, and the dictionary."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Sequence

from dotgui.induction.clustering import Evidence, merge_alike
from dotgui.induction.runs import Aligned, is_english
from dotgui.morphology import possible_tags
from dotgui.progress import Progress, silent

_MOST = 40
_NEIGHBOURS = 100
"""So many of the commonest words count as themselves, and the rest by their possible tags."""
_NEAR = 3
"""So many words at the start of a run are compared by what the target adds, if that is as short."""
_DICTIONARY = 3.0
"""How many occurrences a word's dictionary entry is worth."""


def word_classes(pairs: Sequence[Aligned], progress: Progress = silent) -> dict[str, int]:
    """The class of every word. A second round sees the neighbours by their classes of the first."""
    counts = Counter(word for pair in pairs for word in (*pair.source, *pair.target))
    sides = [pair.source for pair in pairs], [pair.target for pair in pairs]
    english = {word for side in sides if is_english(side) for words in side for word in words}
    listed: dict[str, frozenset[str]] = {}
    for word in counts:
        progress("Looking up words", len(listed), len(counts))
        listed[word] = possible_tags(word) if word in english else frozenset()
    views: dict[str, Hashable] = dict(listed)
    views |= {word: word for word, _ in counts.most_common(_NEIGHBOURS)}
    first = merge_alike(_evidence(pairs, views, listed, progress), _MOST, progress)
    return merge_alike(_evidence(pairs, first, listed, progress), _MOST, progress)


def _evidence(
    pairs: Sequence[Aligned],
    views: Mapping[str, Hashable],
    listed: Mapping[str, frozenset[str]],
    progress: Progress,
) -> dict[str, Evidence]:
    evidence: defaultdict[str, Evidence] = defaultdict(lambda: defaultdict(float))
    for done, pair in enumerate(pairs):
        progress("Comparing words", done, len(pairs))
        # What both sides of a pair show is one observation.
        seen = dict.fromkeys(
            (word, step, words[place + step] if 0 <= place + step < len(words) else "")
            for words in (pair.source, pair.target)
            for place, word in enumerate(words)
            for step in (-1, 1)
        )
        for word, step, neighbour in seen:
            evidence[word][step, views.get(neighbour)] += 1
        if 0 < len(added := pair.added()) <= _NEAR:
            for run in pair.runs:
                for step in range(min(run.length, _NEAR)):
                    evidence[pair.source[run.source + step]][pair.role(run), step, added] += 1
    for word, features in evidence.items():
        tags = sorted(listed[word])
        for tag in tags:
            features[tag] += _DICTIONARY / len(tags)
    return evidence

"""Beam search over the ways to cover the input with phrases (Koehn 2004)."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from heapq import nlargest
from typing import NamedTuple

from dotgui.progress import Progress
from dotgui.transfer.translation.language_model import BOUNDARY, START, LanguageModel
from dotgui.transfer.translation.lexicon import Words
from dotgui.transfer.translation.phrase_table import Phrase


@dataclass(frozen=True)
class Search:
    """The weights are relative to the language model's, and were set on Danish and English."""

    evidence: tuple[float, ...] = (1.0, 0.6, 0.55, 0.55, 1.0)
    """Of `Phrase.evidence`."""
    tags: float = 0.4
    """Of the language model of the tags."""
    word: float = 3.5
    """A bonus for each output word, which makes up for the language model's love of brevity."""
    jump: float = 1.2
    """The cost of each source word that is jumped over."""
    longest_jump: int = 3
    options: int = 6
    """The translations tried for a stretch."""
    beam: int = 12
    margin: float = 9.0
    """A hypothesis that scores so much less than the best of its length is dropped."""


class Step(NamedTuple):
    start: int
    end: int
    phrase: Phrase
    score: float
    """All but the language model's part."""


class Translation(NamedTuple):
    score: float
    steps: tuple[Step, ...]

    @property
    def words(self) -> Words:
        return tuple(word for step in self.steps for word in step.phrase.words)


def translations(
    size: int,
    phrases: Mapping[tuple[int, int], Sequence[Phrase]],
    model: LanguageModel,
    tag_model: LanguageModel,
    search: Search,
    progress: Progress,
) -> list[Translation]:
    """The best first, each with other words. `phrases` are by span, and each word must have one."""
    steps: list[list[Step]] = [[] for _ in range(size)]
    alone: dict[tuple[int, int], float] = {}

    def merit(step: Step) -> float:
        syntax = search.tags * tag_model.extend((), step.phrase.tags)[0]
        return step.score + model.extend((), step.phrase.words)[0] + syntax

    for span, own in phrases.items():
        scored = (Step(*span, phrase, _score(phrase, search)) for phrase in own)
        if best := nlargest(search.options, scored, key=merit):
            steps[span[0]] += best
            alone[span] = merit(best[0])
    outlook = _Outlook(size, alone)

    # By the number of words covered, and then by all that the rest of the search depends on.
    stacks: list[dict[tuple[int, int, Words, Words], Translation]] = [{} for _ in range(size + 1)]
    stacks[0][0, 0, START, START] = Translation(0.0, ())
    finished: dict[Words, Translation] = {}
    for done, stack in enumerate(stacks[:size]):
        progress("Translating", done, size)
        hopes = {state: made.score + outlook[state[0]] for state, made in stack.items()}
        least = max(hopes.values(), default=0.0) - search.margin
        for state in nlargest(search.beam, hopes, key=hopes.__getitem__):
            (covered, last, context, tags), made = state, stack[state]
            gap = (~covered & (covered + 1)).bit_length() - 1
            for start in range(gap, min(gap + search.longest_jump + 1, size)):
                before = made.score - search.jump * abs(start - last)
                for step in steps[start] if hopes[state] >= least else ():
                    bits = (1 << step.end) - (1 << start)
                    if covered & bits or (start > gap and step.end > gap + search.longest_jump + 1):
                        continue
                    fluency, after = model.extend(context, step.phrase.words)
                    syntax, new_tags = tag_model.extend(tags, step.phrase.tags)
                    fluency += search.tags * syntax
                    score, count = before + step.score + fluency, done + step.end - start
                    if count == size:
                        score += model.extend(after, (BOUNDARY,))[0]
                        score += search.tags * tag_model.extend(new_tags, (BOUNDARY,))[0]
                        whole = Translation(score, (*made.steps, step))
                        if finished.setdefault(whole.words, whole).score < score:
                            finished[whole.words] = whole
                        continue
                    key = covered | bits, step.end, after, new_tags
                    if (rival := stacks[count].get(key)) is None or rival.score < score:
                        stacks[count][key] = Translation(score, (*made.steps, step))
    return sorted(finished.values(), key=lambda translation: -translation.score)


def _score(phrase: Phrase, search: Search) -> float:
    evidence = sum(w * value for w, value in zip(search.evidence, phrase.evidence, strict=True))
    return evidence + search.word * len(phrase.words)


class _Outlook(dict[int, float]):
    """By a bit set of covered words: about what the others will add to the score."""

    def __init__(self, size: int, alone: Mapping[tuple[int, int], float]) -> None:
        self._size = size
        self._spans = [[0.0] * (size + 1) for _ in range(size + 1)]
        for start in reversed(range(size)):
            firsts = [(end, score) for (begin, end), score in alone.items() if begin == start]
            for end in range(start + 1, size + 1):
                ways = (score + self._spans[cut][end] for cut, score in firsts if cut <= end)
                self._spans[start][end] = max(ways, default=-math.inf)

    def __missing__(self, covered: int) -> float:
        total, start = 0.0, 0
        for place in range(covered.bit_length()):
            if covered >> place & 1:
                total, start = total + self._spans[start][place], place + 1
        self[covered] = total = total + self._spans[start][self._size]
        return total

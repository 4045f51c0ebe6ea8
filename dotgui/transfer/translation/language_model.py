"""A trigram model of the target side, with interpolated Kneser-Ney smoothing."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import ClassVar

from dotgui.transfer.translation.lexicon import Words

BOUNDARY = ""
START: Words = (BOUNDARY, BOUNDARY)
_DISCOUNT = 0.85
_REMEMBERED = 200_000


class LanguageModel:
    """
    >>> model = LanguageModel([("a", "dog"), ("a", "cat")])
    >>> model.extend(START, ("a", "dog"))[0] > model.extend(START, ("dog", "a"))[0]
    True
    """

    UNSAVED: ClassVar = {"_memo": dict}

    def __init__(self, sentences: Iterable[Words]) -> None:
        grams: Counter[Words] = Counter()
        for words in sentences:
            padded = *START, *words, BOUNDARY
            grams.update(zip(padded, padded[1:], padded[2:], strict=False))
        following: defaultdict[Words, dict[str, int]] = defaultdict(dict)
        for _ in range(3):
            for gram, count in grams.items():
                following[gram[:-1]][gram[-1]] = count
            # A shorter n-gram counts once for each word that it follows.
            grams = Counter([gram[1:] for gram in grams])
        self._contexts = {c: (seen, sum(seen.values())) for c, seen in following.items()}
        self._uniform = 1 / (len(following[()]) + 1)
        self._memo: dict[tuple[Words, Words], tuple[float, Words]] = {}

    def extend(self, context: Words, words: Words) -> tuple[float, Words]:
        """The log probability of `words` after `context`, and as much context as then matters."""
        key = context, words
        if key not in self._memo:
            if len(self._memo) > _REMEMBERED:
                self._memo.clear()
            total = 0.0
            for word in words:
                total += math.log(self.probability(context, word))
                context = (*context[-1:], word)
                while context and context not in self._contexts:
                    context = context[1:]
            self._memo[key] = total, context
        return self._memo[key]

    def probability(self, context: Words, word: str) -> float:
        probability = self._uniform
        for start in range(len(context), -1, -1):
            if (found := self._contexts.get(context[start:])) is None:
                break
            seen, total = found
            kept = max(seen.get(word, 0) - _DISCOUNT, 0)
            probability = (kept + _DISCOUNT * len(seen) * probability) / total
        return probability

"""What the words of a pair say about its nodes: the factors that EM leaves fixed, and pruning."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from dotgui.corpus import Pair
from dotgui.kernel import Floats
from dotgui.linking.em.elementary import Skeleton, skeletons
from dotgui.linking.translation.model import TranslationModel

_WORD_BEAM = 0.01
"""Two words may be linked if the translation model gives that at least this posterior."""
_PHRASE_BEAM = 0.3
"""Two phrases may be linked if they share at least this part of their words' posteriors."""
_TINY = 1e-12


@dataclass(frozen=True)
class Evidence:
    """A pair's trees, and log factors by [source node, target node]; −inf rules an event out."""

    source: Skeleton
    target: Skeleton
    paired: Floats
    source_fused: Floats
    """The source word is an inner node, and a further translation of the target word."""
    target_fused: Floats
    word_posteriors: Floats
    """The translation model's own belief in each link; 0 unless both nodes are words."""


class Unigrams:
    """Add-one word probabilities, for the words that translate nothing."""

    def __init__(self, sentences: Iterable[Sequence[str]]) -> None:
        self._counts = Counter(form.casefold() for forms in sentences for form in forms)
        self._total = self._counts.total() + len(self._counts) + 1

    def logs(self, forms: Sequence[str]) -> Floats:
        counts = np.array([self._counts[form.casefold()] + 1 for form in forms], float)
        return np.asarray(np.log(counts / self._total))


class Lexicon:
    """Weighs words as translations of each other against the same words left untranslated."""

    def __init__(self, pairs: Sequence[Pair], translation: TranslationModel) -> None:
        self._translation = translation
        self._source = Unigrams([word.form for word in pair.source.words] for pair in pairs)
        self._target = Unigrams([word.form for word in pair.target.words] for pair in pairs)

    def evidence(self, pair: Pair) -> Evidence:
        """The evidence of the words alone: the pair's links play no part."""
        source, target = skeletons(pair)
        shape = len(source.nodes), len(target.nodes)
        source_fused, target_fused = np.full(shape, -np.inf), np.full(shape, -np.inf)
        posteriors = np.zeros(shape)
        if source.forms and target.forms:
            words = np.ix_(source.pronounced, target.pronounced)
            estimates = self._translation.estimates(source.forms, target.forms)
            forward, backward = estimates.forward, estimates.backward
            posteriors[words] = estimates.posteriors
            # P(s | t) / P(s) and P(t | s) / P(t)
            source_fused[words] = (
                np.log(backward + _TINY) - self._source.logs(source.forms)[:, None]
            )
            target_fused[words] = np.log(forward + _TINY) - self._target.logs(target.forms)
            source_fused[posteriors < _WORD_BEAM] = target_fused[posteriors < _WORD_BEAM] = -np.inf
        paired = (source_fused + target_fused) / 2
        allow_phrases(paired, source, target, posteriors)
        return Evidence(source, target, paired, source_fused, target_fused, posteriors)


def allow_phrases(paired: Floats, source: Skeleton, target: Skeleton, links: Floats) -> None:
    """Open `paired` to the roots, and to the phrases that share enough of the words' `links`."""
    links = links[np.ix_(source.pronounced, target.pronounced)]
    shared = source.yields @ links @ target.yields.T
    held = np.maximum.outer(source.yields @ links.sum(axis=1), target.yields @ links.sum(axis=0))
    paired[np.outer(source.is_phrase, target.is_phrase) & (shared > _PHRASE_BEAM * held)] = 0
    paired[-1, -1] = 0

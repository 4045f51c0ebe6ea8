"""Trains the grammar, and reads a pair's links off its Viterbi derivation (Eisner §3.1.6)."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from dotgui.corpus import Link, Pair
from dotgui.linking.draft import Draft
from dotgui.linking.em.decisions import constrain
from dotgui.linking.em.evidence import Lexicon
from dotgui.linking.em.model import Grammar, iterations
from dotgui.linking.linker import Linker
from dotgui.linking.translation.model import TranslationModel
from dotgui.progress import Progress, silent

_ITERATIONS = 5
_SAMPLE = 1000
"""The most pairs that EM reads. Its parameters are about labels, and so are few."""
_SMOOTHING = 0.1
_MOVED = 0.35
"""The translation model's posterior above which a word without a link gets one."""


def train(
    pairs: Sequence[Pair], translation: TranslationModel, progress: Progress = silent
) -> Linker:
    """The linker whose grammar EM learns from the trees of `pairs`. Their links are not read."""
    lexicon = Lexicon(pairs, translation)
    size = min(len(pairs), _SAMPLE)
    corpus = []
    for done in range(size):
        progress("Weighing words", done, size)
        corpus.append(lexicon.evidence(pairs[done * len(pairs) // size]))
    *_, (_, grammar) = iterations(corpus, _ITERATIONS, progress)
    return partial(_links, grammar.smoothed(_SMOOTHING), lexicon)


def _links(grammar: Grammar, lexicon: Lexicon, pair: Pair) -> list[Link]:
    evidence, free = constrain(lexicon.evidence(pair), pair)
    confidences = grammar.analyse(evidence).links
    chosen = grammar.analyse(evidence, best=True).links > 0

    # Eisner's footnote 8: what has moved too far is deleted and inserted, and paired up afterwards.
    words = evidence.word_posteriors
    for cell in np.argsort(-words, axis=None, kind="stable")[: np.count_nonzero(words > _MOVED)]:
        row, column = np.unravel_index(cell, words.shape)
        if not (chosen[row].any() and chosen[:, column].any()):
            chosen[row, column] = True
            confidences[row, column] = words[row, column]

    # New phrase links must fit the given links that the grammar uses. The draft links the roots.
    draft = Draft(pair)
    chosen[-1, -1] = False
    word_links = []
    for row, column in np.argwhere(chosen & free):
        source, target = evidence.source.nodes[row], evidence.target.nodes[column]
        confidence = float(confidences[row, column])
        if evidence.source.is_phrase[row]:
            draft.link(source, target, confidence)
        else:
            word_links.append(Link(source.id, target.id, confidence=round(confidence, 2)))
    return draft.added + word_links

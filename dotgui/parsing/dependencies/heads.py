"""The model that scores heads, and its training by averaged MIRA (Crammer and Singer 2003).

After each sentence the weights move just far enough for the right tree to beat its strongest
rival by as much as that rival has wrong heads.
"""

from __future__ import annotations

import random
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from dotgui.arithmetic import prefetch
from dotgui.kernel import Floats, Ints, kernel
from dotgui.parsing.dependencies.decoding import Parts, best_projective, best_tree, climbed
from dotgui.parsing.dependencies.features import (
    CROSSING,
    Sentence,
    arc_scores,
    joined,
    no_weights,
    one_of,
    own_features,
    second_order_scores,
)
from dotgui.parsing.given import impose
from dotgui.progress import Progress

EPOCHS = 6
_CANDIDATES = 12
"""Second-order parts are scored for so many heads of a word: those whose arcs score best."""
_BEAM = 0.7
"""Nor is a head a candidate if its arc scores so much less than the word's best."""
_SENTENCES_A_REPORT = 100
CERTAIN = 1e4
"""A score that outweighs all that is learned."""
_SAMPLES = 8
TEMPERATURE = 0.2
"""Turns scores into log odds. MIRA fixes their scale: a wrong head should lose 1."""


@dataclass(frozen=True, eq=False)
class HeadModel:
    """Heads are arrays with a place for the root, so ``heads[d]`` is the head of word d."""

    weights: Floats
    single_root: bool
    """True if no training tree has several roots."""

    @classmethod
    def train(
        cls,
        sentences: Sequence[Sentence],
        trees: Sequence[Ints],
        room: int,
        progress: Progress,
        epochs: int = EPOCHS,
    ) -> HeadModel:
        """Models with the same `room`, a number of words, keep a feature in the same place."""
        single_root = all(np.count_nonzero(heads[1:] == 0) == 1 for heads in trees)
        model = cls(no_weights(room), single_root)
        weights = model.weights
        sums = _Sums(weights, np.zeros_like(weights), np.zeros(len(weights), np.int16))
        chance, size = random.Random(0), len(trees)
        order = [index for _ in range(epochs) for index in chance.sample(range(size), size)]
        for done in range(0, len(order), _SENTENCES_A_REPORT):
            progress("Learning heads", done, len(order))
            some = order[done : done + _SENTENCES_A_REPORT]
            right, sizes = [trees[n] for n in some], np.array([len(trees[n]) for n in some])
            own = joined([sentences[index] for index in some])
            _train(sums, own, np.concatenate(right), sizes, single_root, done)
        np.divide(sums.history, max(len(order), 1), out=sums.history)
        weights -= sums.history
        return model

    def parts(
        self, sentence: Sentence, bias: Floats | None = None, fixed: Mapping[int, int] = {}
    ) -> Parts:
        """`bias` is added to the arcs' scores, by [dependent, head]. `fixed` heads outweigh all."""
        scores = arc_scores(sentence, self.weights)
        if bias is not None:
            scores += bias
        required = np.zeros(len(scores), np.int64)
        for word, head in fixed.items():
            scores[word, head] += 3 * CERTAIN
            required[word] = head
        return _parts(sentence, self.weights, self.single_root, scores, required)


class _Sums(NamedTuple):
    weights: Floats
    history: Floats
    """The sum of each update times its step, which gives the average."""
    change: Ints
    """Zero between the updates."""


@kernel
def _parts(
    sentence: Sentence, weights: Floats, single_root: bool, scores: Floats, required: Ints
) -> Parts:
    size = len(scores)
    chosen, counts = np.zeros((size, _CANDIDATES), np.int64), np.ones(size, np.int64)
    width = 1
    for d in range(1, size):
        own, least = scores[d].copy(), scores[d].max() - _BEAM
        own[d - 1] = own[required[d]] = np.inf
        count = 0
        while count < _CANDIDATES and own.max() > least:
            best = chosen[d, count] = own.argmax()
            own[best] = -np.inf
            count += 1
        counts[d], width = count, max(width, count)
    candidates, arcs = chosen[:, :width].copy(), np.zeros((size, width))
    siblings, grandparents = second_order_scores(sentence, weights, candidates, counts)
    for d in range(1, size):
        for k in range(width):
            if k >= counts[d]:
                candidates[d, k] = d
                continue
            arcs[d, k] = scores[d, candidates[d, k]]
            for s in range(1, size if single_root and candidates[d, k] == 0 else 0):
                siblings[d, k, s] -= CERTAIN
    return Parts(candidates, counts, arcs, siblings, grandparents, np.float64(weights[CROSSING]))


@kernel
def _train(
    sums: _Sums, sentences: Sentence, trees: Ints, sizes: Ints, single_root: bool, done: int
) -> None:
    """A step for each of some `joined` sentences, whose `trees` also stand end to end."""
    weights, start = sums.weights, 0
    for number, size in enumerate(sizes):
        sentence, right = one_of(sentences, sizes, number), trees[start : start + size]
        start += size
        scores = arc_scores(sentence, weights)
        for d in range(1, size):
            scores[d, right[d]] -= 1
        parts = _parts(sentence, weights, single_root, scores, right)
        rival, loss = best_tree(parts), 0
        for d in range(size):
            rival[d] = parts.candidates[d, rival[d]]
            loss += rival[d] != right[d]
        if loss:
            gained = own_features(sentence, weights, right, rival)
            lost = own_features(sentence, weights, rival, right)
            _update(sums, gained, lost, loss, done + number)


def decode(parts: Parts, fixed: Mapping[int, int] = {}) -> Ints:
    """The choices of the best tree that has the `fixed` heads, which must form no cycle."""
    heads = impose(parts.heads(best_projective(parts)).tolist(), fixed)
    return climbed(parts, parts.choices(np.array(heads)))


def arc_probabilities(parts: Parts, best: Ints) -> Floats:
    """[head, dependent]: how often the arc is in the best tree when noise is added to the scores.

    This is Mejer and Crammer's (2012) estimate of confidence. The samples are projective, which is
    quicker, so the `best` tree counts too.
    """
    size = len(parts.arcs)
    found = np.zeros((size, size))
    trees = [best, best]
    for noise in np.random.default_rng(0).gumbel(0, TEMPERATURE, (_SAMPLES, *parts.arcs.shape)):
        trees.append(best_projective(parts._replace(arcs=parts.arcs + noise)))
    for choices in trees:
        found[parts.heads(choices)[1:], np.arange(1, size)] += 1 / len(trees)
    return found


@kernel
def _update(sums: _Sums, wanted: Ints, unwanted: Ints, loss: int, step: int) -> None:
    weights, history, change = sums
    for places in (wanted, unwanted):
        for place in places:
            prefetch(change, place)
            prefetch(history, place)
    shortfall, norm = float(loss), 0
    for sign, places in ((1, wanted), (-1, unwanted)):
        for place in places:
            shortfall -= sign * weights[place]
            norm += 2 * sign * change[place] + 1
            change[place] += sign
    rate = max(shortfall, 0.0) / max(norm, 1)
    for places in (wanted, unwanted):
        for place in places:
            weights[place] += rate * change[place]
            history[place] += step * rate * change[place]
            change[place] = 0

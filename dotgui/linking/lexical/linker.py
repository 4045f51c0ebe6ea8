"""Zhechev and Way's (2008) greedy subtree linker, over word translation probabilities.

Two nodes are scored by how well the words inside them translate each other, and those outside:

    γ(s, t) = α(s | t) · α(t | s) · α(s̄ | t̄) · α(t̄ | s̄)
    α(x | y) = Π_i Σ_j P(x_i | y_j) / |y|

The best are linked first, one link a node, preserving dominance. P is the probability of a link
in this sentence pair, which tells the occurrences of a repeated word apart.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from dotgui.corpus import Link, Pair
from dotgui.linking.draft import Draft
from dotgui.linking.existing_links import is_word_aligned
from dotgui.linking.lexical.yields import Yields, agreement, link_matrix

if TYPE_CHECKING:
    from dotgui.kernel import Flags, Floats
    from dotgui.linking.translation.model import TranslationModel

_FLOOR = 1e-3
"""Stands in for a probability of 0, so that an untranslated word does not veto every link."""
_WORD_THRESHOLD, _ENCODER_THRESHOLD = 0.4, 0.45
_LEAST = 0.01
"""A confidence of 0 would make a link a mere remark."""
_PHRASE_THRESHOLD = 0.7
"""The least `agreement` of two phrases. Without it, whatever is left over would be linked too."""


def lexical_links(model: TranslationModel, pair: Pair) -> list[Link]:
    """The links that `pair` lacks. If it came with a word alignment, only phrase links."""
    if is_word_aligned(pair):
        return phrase_links(pair)
    draft, source, target = Draft(pair), Yields(pair.source), Yields(pair.target)
    estimates = model.estimates([w.form for w in source.words], [w.form for w in target.words])
    given, confidences = link_matrix(pair, source, target), estimates.confidences.clip(_LEAST)
    decided = given.sum(1)[:, None] + given.sum(0) > 0
    links = np.where(decided, given, estimates.posteriors)
    for i, first in enumerate(source.words if pair.removed else ()):
        links[i, [(first.id, second.id) in pair.removed for second in target.words]] = 0
    # Words go first: they are surer than phrases, of which two treebanks may have different ideas.
    further = []
    threshold = _WORD_THRESHOLD if estimates.cosines is None else _ENCODER_THRESHOLD
    for i, j in _best_first(links, links >= threshold):
        first, second, confidence = source.words[i], target.words[j], float(confidences[i, j])
        taken = draft.link(first, second, confidence)
        # Only an encoder tells a word's true second partner from a stray neighbour.
        if not (taken or decided[i, j] or estimates.cosines is None):
            further.append(Link(first.id, second.id, confidence=round(confidence, 2)))
    link_phrases(draft, links, source, target)
    return draft.added + further


def phrase_links(pair: Pair) -> list[Link]:
    """The phrase links that the pair's own word links support."""
    draft, source, target = Draft(pair), Yields(pair.source), Yields(pair.target)
    link_phrases(draft, link_matrix(pair, source, target), source, target)
    return draft.added


def link_phrases(draft: Draft, links: Floats, source: Yields, target: Yields) -> None:
    """Link two phrases, or a phrase and a word, in the order of γ over the word links `links`."""
    shares = agreement(links, source, target)
    eligible = (shares >= _PHRASE_THRESHOLD) & ~np.outer(source.is_word, target.is_word)
    phrases = np.outer(~source.is_word, ~target.is_word)
    scores = log_scores(links, source.inside, target.inside)
    for kind in (phrases, ~phrases):
        for i, j in _best_first(scores, eligible & kind):
            draft.link(source.nodes[i], target.nodes[j], 0.95 * float(shares[i, j]))


def log_scores(links: Floats, source: Floats, target: Floats) -> Floats:
    """log γ for each two nodes, from P [source word, target word] and two [node, word] masks."""
    scores = np.zeros((len(source), len(target)))
    for s, t in ((source, target), (1 - source, 1 - target)):
        scores += _log_alpha(links, s, t) + _log_alpha(links.T, t, s).T
    return scores


def _log_alpha(links: Floats, x: Floats, y: Floats) -> Floats:
    means: Floats = (links @ y.T + _FLOOR) / np.maximum(y.sum(1), 1)
    return x @ np.log(means)


def _best_first(scores: Floats, eligible: Flags) -> list[tuple[int, int]]:
    """Ties, as in two unary chains, stay in the order of the nodes: from the bottom up."""
    rows, columns = np.nonzero(eligible)
    order = np.argsort(-scores[rows, columns].round(9), kind="stable")
    return list(zip(rows[order].tolist(), columns[order].tolist(), strict=True))

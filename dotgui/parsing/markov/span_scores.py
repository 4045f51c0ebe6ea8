"""How the span network's log odds enter the chart: as scores on the rules that finish a phrase.

A span's row has a 0 for the other rules, a score for each label, and then a second score for each.
Unary rules can form cycles, in which a positive score could be collected for ever. So the labels
are ranked, and a phrase over a lone phrase of no lower rank takes the second score, which gives
back all that the span has to offer.
"""

from collections.abc import Mapping

import numpy as np

from dotgui.kernel import Floats
from dotgui.parsing.markov.grammar import Kind, Level, MarkovGrammar
from dotgui.parsing.markov.guide import LABEL_COLUMNS

_WEIGHT = 0.6
"""Of the network against the grammar."""
_OFFSET = 0.7
"""The grammar already pays for each phrase, so even odds earn something."""
_HOPELESS = -9.0
"""Log odds below which a phrase is not even tried."""


class SpanColumns:
    def __init__(self, grammar: MarkovGrammar, labels: Mapping[str, int]) -> None:
        self._labels, self._seen = labels, grammar.unary_counts
        above, below = np.full((2, LABEL_COLUMNS), 0.5)
        for (parent, child), count in grammar.unary_counts.items():
            if parent != child:
                above[labels.get(parent, 0)] += count
                below[labels.get(child, 0)] += count
        self._rank = above / below

    def allows(self, parent: Kind, only_child: Kind) -> bool:
        """The network cannot speak against a label that comes twice, so the trees must show it."""
        twice = parent.label == only_child.label and only_child.level is not Level.WORD
        return not (twice and parent.label in self._labels) or (parent.label,) * 2 in self._seen

    def of(self, parent: Kind, only_child: Kind | None = None) -> int:
        """The column for the rule that finishes a phrase, perhaps over an only child."""
        column = self._labels.get(parent.label, 0)
        if only_child is None or only_child.level is Level.WORD:
            return 1 + column
        if only_child.level is Level.TOP and parent.label not in self._labels:
            return 0
        ranked = self._rank[column] > self._rank[self._labels.get(only_child.label, 0)]
        return 1 + column + LABEL_COLUMNS * (not ranked)


def span_scores(log_odds: Floats | None, length: int, prune: bool) -> Floats:
    """A row for each span of `length` words. Without a network, all scores are 0."""
    if log_odds is None:
        return np.zeros((length * (length + 1) // 2, 1 + 2 * LABEL_COLUMNS))
    scores = _WEIGHT * (log_odds + _OFFSET)
    gains = scores.clip(min=0).sum(axis=1, keepdims=True)
    if prune:
        scores[:-1][log_odds[:-1] < _HOPELESS] = -np.inf
    return np.hstack([np.zeros_like(gains), scores, scores - gains])

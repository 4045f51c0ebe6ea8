"""How the span network's log odds enter the chart: as scores on the rules that finish a phrase.

A span's row has a 0 for the other rules, a score for each label, and then a second score for each.
Unary rules can form cycles, in which a positive score could be collected for ever. So the labels
are ranked, and a phrase over a lone phrase of no lower rank takes the second score, which gives
back all that the span has to offer.

Last come the *gates*, one for each label and one for the top of the tree. A gate is 0 if such a
phrase can start before the span and end with it. Else it is -inf, and spares the chart its states.
"""

from collections.abc import Mapping

import numpy as np

from dotgui.kernel import Floats, kernel
from dotgui.parsing.markov.grammar import Kind, Level, MarkovGrammar
from dotgui.parsing.markov.guide import LABEL_COLUMNS

_WEIGHT = 0.6
"""Of the network against the grammar."""
_OFFSET = 0.7
"""The grammar already pays for each phrase, so even odds earn something."""
_HOPELESS = -9.0
"""Log odds below which a phrase is not even tried."""
_GATES = 1 + 2 * LABEL_COLUMNS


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

    def gate(self, parent: Kind) -> int:
        """The column for the rules that give a phrase its later children."""
        own = LABEL_COLUMNS if parent.level is Level.TOP else self._labels.get(parent.label, 0)
        return _GATES + own


def span_scores(log_odds: Floats | None, length: int, prune: bool) -> Floats:
    """A row for each span of `length` words. Without a network, all labels score 0."""
    if log_odds is None:
        log_odds = np.full((length * (length + 1) // 2, LABEL_COLUMNS), -_OFFSET, np.float32)
    return _scores(log_odds, length, prune)


@kernel
def _scores(log_odds: Floats, length: int, prune: bool) -> Floats:
    scores = np.zeros((len(log_odds), _GATES + LABEL_COLUMNS + 1), np.float32)
    # By its end, whether a phrase is possible over any of the wider spans.
    possible = np.zeros((length + 1, LABEL_COLUMNS + 1), np.bool_)
    possible[length, LABEL_COLUMNS] = True
    span = len(log_odds)
    for width in range(length, 0, -1):
        for end in range(length, width - 1, -1):
            span, gain = span - 1, 0.0
            for label in range(LABEL_COLUMNS + 1):
                scores[span, _GATES + label] = 0 if possible[end, label] or not prune else -np.inf
            for label in range(LABEL_COLUMNS):
                score = _WEIGHT * (log_odds[span, label] + _OFFSET)
                hopeless = prune and width < length and log_odds[span, label] < _HOPELESS
                scores[span, 1 + label] = -np.inf if hopeless else score
                possible[end, label] |= not hopeless
                gain += max(score, 0.0)
            for label in range(LABEL_COLUMNS):
                scores[span, 1 + LABEL_COLUMNS + label] = scores[span, 1 + label] - gain
    return scores

"""How far two annotations of one corpus agree, where they differ, and settling that.

"Mine" is the gold standard wherever a measure needs one, and "theirs" is held against it.
"""

from dotgui.comparison.comparing import Comparison, PairComparison, compare
from dotgui.comparison.differences import Difference, Kind
from dotgui.comparison.settling import keep_mine, take_theirs

__all__ = [
    "Comparison",
    "Difference",
    "Kind",
    "PairComparison",
    "compare",
    "keep_mine",
    "take_theirs",
]

"""Tells a corpus's regular transformation from its slips."""

from collections import Counter
from collections.abc import Collection

from dotgui.review.problems import Change, Findings

_FEWEST_PAIRS = 3
_SMALLEST_SHARE = 0.03


def regular_changes(findings: Collection[Findings]) -> frozenset[Change]:
    """The changes that many pairs make, and the changes of tag that inflection makes elsewhere.

    If one pair turns *played* into *play*, *put* may change its tag in the same way.
    """
    counts = Counter(
        change
        for found in findings
        if found.problems
        for change in {problem.change for problem in found.problems}
        if change
    )
    enough = max(_FEWEST_PAIRS, _SMALLEST_SHARE * len(findings))
    common = frozenset(change for change, count in counts.items() if count >= enough)
    return common.union(*{found.inflections for found in findings})

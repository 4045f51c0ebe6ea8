"""Which candidates rose, fell, are new or dropped out after a correction. Needs no Qt."""

from collections import Counter
from collections.abc import Hashable, Iterator
from dataclasses import dataclass

from dotgui.formats.penn.brackets import format_tree
from dotgui.grammar.candidates import Candidate, Ranking, Result
from dotgui.gui.transform.probabilities import share_text

_NOTICEABLE = 0.01
"""The least change of share that is marked on a candidate that kept its place."""


@dataclass(frozen=True)
class Movement:
    mark: str = ""
    description: str = ""


def movements(before: Result | None, after: Result, ranking: Ranking) -> list[Movement]:
    """One for each candidate of `after`. With nothing `before`, all are blank."""
    if before is None:
        return [Movement()] * len(after)
    places = {key: place for place, key in enumerate(_identities(before, ranking))}
    found = []
    for place, key in enumerate(_identities(after, ranking)):
        if key not in places:
            found.append(Movement("new", "Not listed before the last correction"))
            continue
        old = places[key]
        gain, mark = after[place].share - before[old].share, ""
        if old != place:
            mark = f"{'▲' if place < old else '▼'} from {old + 1}"
        elif abs(gain) >= _NOTICEABLE:
            mark = f"{'+' if gain > 0 else '−'}{abs(gain):.0%}"
        was = f"Number {old + 1}, with {share_text(before[old].share)}, before the last correction"
        found.append(Movement(mark, was))
    return found


def dropped(before: Result | None, after: Result, ranking: Ranking) -> list[tuple[int, Candidate]]:
    """The candidates of `before` that `after` lacks, each with its former number."""
    kept = set(_identities(after, ranking))
    earlier = zip(before or (), _identities(before or Result(), ranking), strict=True)
    return [(n, candidate) for n, (candidate, key) in enumerate(earlier, 1) if key not in kept]


def _identities(result: Result, ranking: Ranking) -> Iterator[Hashable]:
    """Derivations of the same trees are told apart by their order."""
    seen: Counter[tuple[str, str, str]] = Counter()
    for candidate in result:
        target = "" if ranking is Ranking.SENTENCE else format_tree(candidate.tree)
        joint = ranking in (Ranking.JOINT, Ranking.DERIVATION)
        key = candidate.sentence, target, format_tree(candidate.source_tree) if joint else ""
        seen[key] += 1
        yield key, seen[key]

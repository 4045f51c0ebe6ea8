"""How doubtful a pair is, and why."""

from collections.abc import Mapping
from dataclasses import dataclass

from dotgui.corpus import Corpus, Origin, Pair, Status
from dotgui.review.held_out import Attempt

_SETTLED = (Status.ACCEPTED, Status.EXCLUDED)


@dataclass(frozen=True, slots=True)
class Doubt:
    score: float
    summary: str
    explanation: str


def doubt_of(pair: Pair, attempt: Attempt | None) -> Doubt:
    """The score adds what the weakest link lacks in confidence and what the target lacks in share,
    and 1 if the target does not come first. Without an `attempt`, only the links count.
    """
    confidences = (link.confidence for link in pair.links if link.origin is not Origin.USER)
    weakest = min(confidences, default=1.0) if pair.links else 0.0
    if not pair.links:
        links, about_links = "no links", "It has no links."
    elif weakest < 1:
        links = f"link {weakest:.0%}"
        about_links = f"Its weakest link has a confidence of {weakest:.0%}."
    else:
        links, about_links = "sure links", "No link is in doubt."
    if attempt is None:
        return Doubt(1 - weakest, links, about_links)
    if attempt.first:
        verdict, outcome = f"reproduced {attempt.share:.0%}", f"gives it {attempt.share:.0%}."
    elif attempt.best is None:
        verdict, outcome = "no answer", "has no answer."
    else:
        verdict = "outranked" if attempt.share else "not reproduced"
        outcome = f"prefers “{attempt.best}”"
    return Doubt(
        (1 - weakest) + (1 - attempt.share) + (not attempt.first),
        f"{verdict}, {links}",
        f"{about_links} Without this pair, the model {outcome}",
    )


def most_doubtful_first(corpus: Corpus, attempts: Mapping[str, Attempt]) -> list[str]:
    """The ids of the pairs. Those that are accepted or excluded come last."""

    def key(pair: Pair) -> tuple[bool, float]:
        return pair.status in _SETTLED, -doubt_of(pair, attempts.get(pair.id)).score

    return [pair.id for pair in sorted(corpus, key=key)]

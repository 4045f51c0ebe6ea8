"""The proposer (§3.2), which offers what it has seen for a kind of node, and scores its offers."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Generic, NamedTuple, TypeVar

from dotgui.classifier import Case, Classes, Classifier, Feature
from dotgui.generation.settings import SETTINGS

Outcome = TypeVar("Outcome", bound=Hashable)


class Situation(NamedTuple):
    kinds: Sequence[Hashable]
    """What offers are stored under, from the narrowest description to the widest."""
    features: Sequence[Feature]


class Proposer(Generic[Outcome]):
    """Offers the outcomes of the narrowest kind that it knows, and scores them log-linearly."""

    def __init__(
        self,
        examples: Iterable[tuple[Situation, Outcome]],
        classes: Callable[[Outcome], Classes] = lambda outcome: (outcome,),
    ) -> None:
        examples = list(examples)
        counts: defaultdict[Hashable, Counter[Outcome]] = defaultdict(Counter)
        for situation, outcome in examples:
            for kind in situation.kinds:
                counts[kind][outcome] += 1
        self._offers = {kind: _usual(seen) for kind, seen in counts.items()}
        # Numbers are much quicker to hash than the classes themselves.
        numbers: dict[Hashable, int] = {}
        self._options = {
            kind: [tuple(numbers.setdefault(c, len(numbers)) for c in classes(o)) for o in offers]
            for kind, offers in self._offers.items()
        }
        cases = [
            Case(features, self._options[kind], [offer == outcome for offer in self._offers[kind]])
            for (kind, *_), features, outcome in ((*s, outcome) for s, outcome in examples)
        ]
        variance = SETTINGS.variance * (1 + SETTINGS.few_cases / (len(cases) + 1))
        self._classifier = Classifier(cases, lambda *_: variance)

    def offers(self, situation: Situation) -> dict[Outcome, float]:
        """With their log probabilities, the commonest first. None for an unknown kind of node."""
        for kind in situation.kinds:
            if offers := self._offers.get(kind):
                if not offers[1:]:
                    return {offers[0]: 0.0}
                case = Case(situation.features, self._options[kind])
                scores = self._classifier.log_probabilities(case).tolist()
                return dict(zip(offers, scores, strict=True))
        return {}

    def best(self, situation: Situation, default: Outcome, bonus: float = 0.0) -> Outcome:
        """`bonus` favours every offer over `default`, which is also the answer if there is none."""
        offers = self.offers(situation)
        return max(offers, key=lambda o: offers[o] + bonus * (o != default), default=default)


def _usual(seen: Counter[Outcome]) -> list[Outcome]:
    least = SETTINGS.rarest_offer * seen.total()
    commonest = seen.most_common(SETTINGS.most_offers)
    return [outcome for outcome, count in commonest if count >= min(least, commonest[0][1])]

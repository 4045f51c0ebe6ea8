"""Learns an attribute from the nodes that have it, and suggests it for those that do not."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from dotgui.classifier import Case, Classifier
from dotgui.corpus import Tree
from dotgui.corpus.lengths import LABELLING
from dotgui.labelling.attributes import Attribute, bearers
from dotgui.labelling.features import Site, describe, features_of, sites_of
from dotgui.progress import Progress, silent

_VARIANCE = 1.5
_MOST_VALUES = 100
"""Offered for one tag. An attribute with more is hardly a set of labels."""
_HAS_NONE = 0.95
"""A node gets no suggestion if it is at least so likely to be of a kind that has no value."""
_REASONS, _ALTERNATIVES = 3, 3
_YES_OR_NO = (True,), (False,)


@dataclass(frozen=True)
class Suggestion:
    node: int
    value: str
    confidence: float
    """The probability that the node has a value, and that it is this one."""
    reasons: tuple[str, ...]
    """The features that most favour the value over the next best."""
    alternatives: tuple[tuple[str, float], ...]


class Labeller:
    """One classifier says whether a node has the attribute at all, and another picks its value.

    A tree in which no node has a value is not yet annotated, and so teaches nothing.
    """

    def __init__(
        self, trees: Sequence[Tree], attribute: Attribute, progress: Progress = silent
    ) -> None:
        self.attribute = attribute
        trees, examples = LABELLING.among(trees), []
        counts: defaultdict[str | None, Counter[str]] = defaultdict(Counter)
        for done, tree in enumerate(trees):
            progress("Reading the labels", done, len(trees))
            values = self._values(tree)
            for site in sites_of(tree, attribute) if values else ():
                value = values.get(site.id, "")
                examples.append((site.tag, features_of(site, _above(site, values)), value))
                for kind in (site.tag, None) if value else ():
                    counts[kind][value] += 1
        self._options = {
            kind: [(value,) for value, _ in seen.most_common(_MOST_VALUES)]
            for kind, seen in counts.items()
        }
        progress("Learning the labels", 0, 2)
        presence = [Case(f, _YES_OR_NO, (bool(value), not value)) for _, f, value in examples]
        is_optional = not all(value for *_, value in examples)
        self._presence = Classifier(presence, lambda *_: _VARIANCE) if is_optional else None
        progress("Learning the labels", 1, 2)
        cases = [
            Case(
                features, self._options[tag], [option == (value,) for option in self._options[tag]]
            )
            for tag, features, value in examples
            if value
        ]
        self._classifier = Classifier(cases, lambda *_: _VARIANCE)

    def suggest(self, tree: Tree) -> list[Suggestion]:
        """For the nodes that lack a value, in the tree's order."""
        if not LABELLING.among([tree]):
            return []
        found = {suggestion.node: suggestion for suggestion in self._suggestions(tree)}
        return [found[node.id] for node in bearers(tree) if node.id in found]

    def taking(self, tree: Tree, suggestions: Iterable[Suggestion]) -> Tree:
        return self.attribute.filled(tree, {each.node: each.value for each in suggestions})

    def _values(self, tree: Tree) -> dict[int, str]:
        return {node.id: value for node in bearers(tree) if (value := self.attribute.of(node))}

    def _suggestions(self, tree: Tree) -> Iterator[Suggestion]:
        values = self._values(tree)
        for site in sites_of(tree, self.attribute):
            options = self._options.get(site.tag) or self._options.get(None)
            if site.id in values or not options:
                continue
            case, presence = Case(features_of(site, _above(site, values)), options), 1.0
            if self._presence:
                asked = case._replace(options=_YES_OR_NO)
                presence = float(np.exp(self._presence.log_probabilities(asked)[0]))
            if 1 - presence >= _HAS_NONE:
                continue
            chances = presence * np.exp(self._classifier.log_probabilities(case))
            best, *rivals = np.argsort(-chances, kind="stable")[: _ALTERNATIVES + 1].tolist()
            reasons = [f"the only value for the tag {site.tag}"]
            if rivals:
                pulls = self._classifier.reasons(case, best, rivals[0])[:_REASONS]
                reasons = [describe(feature) for pull, feature in pulls if pull > 0]
            others = tuple((options[rival][0], float(chances[rival])) for rival in rivals)
            value = values[site.id] = options[best][0]
            yield Suggestion(site.id, value, float(chances[best]), tuple(reasons), others)


def _above(site: Site, values: dict[int, str]) -> str:
    return values.get(site.head.id, "") if site.head else ""

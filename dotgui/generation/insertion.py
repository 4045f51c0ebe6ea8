"""Insertion (§3.3): which prepositions, articles, auxiliaries and the like a deep node needs.

The report's classifier knows prepositions. Here each surface relation that function words have is
a slot with a classifier of its own, which sees what the head and the earlier slots were given.
"""

from collections import Counter
from collections.abc import Mapping, Sequence

from dotgui.classifier import Classes, Feature
from dotgui.generation.deep_features import node_features, words_of
from dotgui.generation.elementary_trees import Example, Insertion, Insertions
from dotgui.generation.lexemes import NOBODY, Lexeme
from dotgui.generation.proposer import Proposer, Situation
from dotgui.generation.settings import SETTINGS
from dotgui.progress import Progress, silent


class Inserter:
    def __init__(self, examples: Sequence[Example], progress: Progress = silent) -> None:
        nodes = [(node, e.insertions) for e in examples for node in e.deep.walk()]
        tags = Counter(node.tag for node, _ in nodes)
        filled = Counter((slot, node.tag) for node, given in nodes for slot in given[node])
        usual = [
            key for key, n in filled.most_common() if n >= SETTINGS.rarest_offer * tags[key[1]]
        ]
        slots = list(dict.fromkeys(slot for slot, _ in usual))
        features = {node: node_features(node) for node, _ in nodes}
        self._proposers: dict[str, Proposer[Insertion]] = {}
        for done, slot in enumerate(slots):
            progress("Learning function words", done, len(slots))
            takers = {tag for own, tag in usual if own == slot}
            self._proposers[slot] = Proposer(
                (
                    (
                        _situation(node, features[node], slot, slots[:done], given),
                        given[node].get(slot, ()),
                    )
                    for node, given in nodes
                    if node.tag in takers
                ),
                _classes,
            )

    def insert(self, deep: Lexeme) -> dict[Lexeme, Insertions]:
        given: dict[Lexeme, Insertions] = {}
        for node in deep.walk():
            features, given[node] = node_features(node), {}
            for slot, proposer in self._proposers.items():
                situation = _situation(node, features, slot, list(given[node]), given)
                if words := proposer.best(situation, (), SETTINGS.insertion_bonus):
                    given[node][slot] = words
        return given


def _situation(
    node: Lexeme,
    features: Sequence[Feature],
    slot: str,
    earlier: Sequence[str],
    given: Mapping[Lexeme, Insertions],
) -> Situation:
    own = words_of({name: words for name, words in given[node].items() if name in earlier})
    above = given.get(node.head or NOBODY, {})
    chosen: list[Feature] = [
        ("own words", own, node.tag),
        ("head's words", words_of(above), node.relation),
        ("head's slot", above.get(slot), node.relation),
    ]
    return Situation([(node.tag, node.relation), node.tag], [*features, *chosen])


def _classes(insertion: Insertion) -> Classes:
    return (insertion, "something") if insertion else ("nothing",)

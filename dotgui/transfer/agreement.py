"""Keeping verbs in agreement where the rules give them a new subject.

`morphology` says what a verb form and a noun phrase show. Which phrase a verb agrees with is
learned: it is the one that stands where, in the corpus's trees, the two nearly always match.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from dotgui.corpus import Node, Pair, Phrase, Word, leaves
from dotgui.morphology import agreement, agreements_of, in_agreement

_Address = tuple[tuple[str, ...], bool]
"""The labels on the way up from a verb, and whether the phrase there stands before it."""

_LEVELS = 3
_LEAST_CASES, _RELIABLE = 4, 0.9
_OFTEN = 0.1
"""In fewer of the pairs than this, a new subject is more likely a slip in the trees."""


class Agreement:
    def __init__(self, pairs: Sequence[Pair]) -> None:
        cases: Counter[_Address] = Counter()
        matched: defaultdict[_Address, Counter[str]] = defaultdict(Counter)
        for tree in (tree for pair in pairs for tree in (pair.source, pair.target)):
            for verb, around in _verbs(tree.root, ()):
                for address, phrase in around.items():
                    cases[address] += 1
                    if agreement(phrase) in agreements_of(verb):
                        matched[address][agreement(phrase)] += 1
        # Where all is singular, an object matches as well as a subject, and nothing is shown.
        self._addresses = [
            address
            for address, count in cases.most_common()
            if matched[address].total() >= max(_LEAST_CASES, _RELIABLE * count)
            and len(matched[address]) > 1
        ]
        changing = sum(bool(self._new_subjects(p.source.root, p.target.root)) for p in pairs)
        if changing < _OFTEN * len(pairs):
            self._addresses = []

    def corrections(self, source: Node, target: Node) -> dict[int, Word]:
        """By the identity of each verb in `target` that fails to agree, the form that does."""
        return {
            id(verb): mended
            for verb, subject in self._new_subjects(source, target)
            if (mended := in_agreement(verb, agreement(subject))) is not verb
        }

    def _new_subjects(self, source: Node, target: Node) -> list[tuple[Word, Node]]:
        if not self._addresses:
            return []
        old = [_forms(subject) for _, subject in self._subjects(source)]
        return [entry for entry in self._subjects(target) if _forms(entry[1]) not in old]

    def _subjects(self, root: Node) -> Iterator[tuple[Word, Node]]:
        for verb, around in _verbs(root, ()):
            if address := next((a for a in self._addresses if a in around), None):
                yield verb, around[address]


def _verbs(
    node: Node, above: tuple[tuple[Phrase, int], ...]
) -> Iterator[tuple[Word, dict[_Address, Node]]]:
    """Each verb that shows agreement, with the nearest noun phrase on each side at each level.

    `above` has the nearest ancestors of `node`, each with the place of the child that leads to it.
    """
    if isinstance(node, Phrase):
        for place, child in enumerate(node.children):
            yield from _verbs(child, ((node, place), *above[: _LEVELS - 1]))
    elif agreements_of(node):
        around: dict[_Address, Node] = {}
        labels: tuple[str, ...] = ()
        for phrase, place in above:
            labels += (phrase.label,)
            sides = phrase.children[:place][::-1], phrase.children[place + 1 :]
            for before, sisters in zip((True, False), sides, strict=True):
                if nearest := next(filter(agreement, sisters), None):
                    around[labels, before] = nearest
        yield node, around


def _forms(node: Node) -> list[str]:
    return [word.form for word in leaves(node)]

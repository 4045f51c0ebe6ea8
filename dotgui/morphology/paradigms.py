"""Tables of inflected forms as a `Morphology`: a UniMorph file, or a treebank's own lemmas."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from dotgui.corpus import Node, Tree
from dotgui.morphology.base import Morphology
from dotgui.morphology.learned.inflector import Inflected


class Paradigms(Morphology):
    """Adds to what `base` knows. An entry has a lemma, some features, and the form for those.

    A change is named by the features that go and come, so *-s* and *-aux* are one change.

    >>> sg, pl = frozenset({"N", "SG"}), frozenset({"N", "PL"})
    >>> entries = [Inflected("œil", sg, "œil"), Inflected("œil", pl, "yeux")]
    >>> Paradigms(entries, Morphology()).other_forms("œil", "")
    {'SG→PL': 'yeux'}
    """

    def __init__(self, entries: Iterable[Inflected], base: Morphology) -> None:
        self._base = base
        self._cells: defaultdict[str, dict[frozenset[str], str]] = defaultdict(dict)
        self._readings: defaultdict[str, dict[tuple[str, frozenset[str]], None]] = defaultdict(dict)
        for lemma, features, form in entries:
            self._cells[lemma.lower()].setdefault(features, form.lower())
            self._readings[form.lower()][lemma.lower(), features] = None

    def lemma(self, form: str, tag: str) -> str:
        return next(iter(self._readings.get(form, ())), (self._base.lemma(form, tag),))[0]

    def lemmas(self, form: str) -> frozenset[str]:
        return self._base.lemmas(form) | {lemma for lemma, _ in self._readings.get(form, ())}

    def possible_tags(self, form: str) -> frozenset[str]:
        return self._base.possible_tags(form)

    def word_class(self, form: str) -> frozenset[str]:
        listed = (features for _, features in self._readings.get(form, ()))
        return self._base.word_class(form) or frozenset[str]().union(*listed)

    def other_forms(self, form: str, tag: str) -> Mapping[str, str]:
        found = dict(self._base.other_forms(form, tag))
        for lemma, own in self._readings.get(form, ()):
            for features, other in self._cells[lemma].items():
                if features != own:
                    going, coming = (";".join(sorted(f)) for f in (own - features, features - own))
                    found.setdefault(f"{going}→{coming}", other)
        return found

    def agreement(self, node: Node) -> str:
        return self._base.agreement(node)

    def agreeing(self, form: str, tag: str, agreement: str) -> str:
        return self._base.agreeing(form, tag, agreement)


def annotated_forms(trees: Iterable[Tree]) -> Iterator[Inflected]:
    """The words to which a treebank gives both a lemma and features."""
    for word in (word for tree in trees for word in tree.words if word.lemma[:1].isalnum()):
        given = dict(word.attributes)
        if (features := given.get("feats") or given.get("morph", "")).strip("_-"):
            values = features.split("|" if "=" in features else ".")
            yield Inflected(word.lemma, frozenset((word.label, *values)), word.form)

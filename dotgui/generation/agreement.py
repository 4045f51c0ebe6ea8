"""Gives the words of a new surface tree their features, from the deep ones and by agreement."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from dotgui.classifier import Feature
from dotgui.generation.lexemes import NOBODY, Lexeme
from dotgui.generation.proposer import Proposer, Situation
from dotgui.progress import Progress, silent

_FREQUENT = 20
"""A lemma that is seen so often is offered only the values that it has had."""


class Agreement:
    """Chooses heads' features before their dependents', and a word's features one by one."""

    def __init__(self, roots: Sequence[Lexeme], progress: Progress = silent) -> None:
        words = [word for root in roots for word in root.walk() if word.deep]
        self._counts = Counter((word.key, word.tag) for word in words)
        self._inherent: dict[tuple[str, str], Mapping[str, str]] = {}
        bearers: defaultdict[str, set[str]] = defaultdict(set)
        for word in words:
            so_far = self._inherent.get((word.key, word.tag), word.features)
            self._inherent[word.key, word.tag] = dict(so_far.items() & word.features.items())
            for name in word.features:
                bearers[name].add(word.tag)
        # Backward, the alphabet has UD's VerbForm and Tense before what depends on them.
        names = sorted(bearers, reverse=True)
        self._proposers: dict[str, Proposer[str]] = {}
        for done, name in enumerate(names):
            progress("Learning agreement", done, len(names))
            self._proposers[name] = Proposer(
                (self._situation(word, name), word.features.get(name, ""))
                for word in words
                if word.tag in bearers[name]
            )

    def inflect(self, root: Lexeme) -> None:
        for word in root.walk():
            for name, proposer in self._proposers.items():
                given = "" if word.inserted else self._known(word, name)
                if value := proposer.best(self._situation(word, name), given):
                    word.features[name] = value

    def _known(self, word: Lexeme, name: str) -> str:
        """The value that the deep node has, or that a lemma has always had."""
        if word.deep and not word.inserted and name in word.deep.features:
            return word.deep.features[name]
        lemma = word.key, word.tag
        return self._inherent[lemma].get(name, "") if self._counts[lemma] > 2 else ""

    def _situation(self, word: Lexeme, name: str) -> Situation:
        head, deep, tag, relation = (
            word.head or NOBODY,
            word.deep or NOBODY,
            word.tag,
            word.relation,
        )
        given = None if word.inserted else deep.features.get(name, "")
        kinds: list[tuple[str | None, ...]] = [(tag, given)]
        if self._counts[word.key, tag] >= _FREQUENT:
            kinds.insert(0, (tag, given, word.key))
        earlier = tuple(sorted(item for item in word.features.items() if item[0] > name))
        above = head.features.get(name), (head.head or NOBODY).features.get(name)
        servants = " ".join(sorted(f"{d.key} {d.relation}" for d in word.dependents if d.inserted))
        fellows = " ".join(sorted(s.key for s in word.sisters if s.inserted and word.inserted))
        features: list[Feature] = [
            ("known", tag, self._known(word, name)),
            ("lemma", word.key, tag),
            ("ending", word.key[-2:], tag),
            ("earlier", tag, earlier),
            ("relation", tag, relation),
            ("deep", tag, deep.bundle, relation),
            ("deep value", tag, deep.features.get(name), earlier),
            ("head", tag, relation, above[0]),
            ("head and earlier", above[0], relation, earlier),
            ("head's head", tag, relation, head.relation, above[1]),
            ("function words", tag, servants),
            ("fellow function words", word.key, relation, fellows),
        ]
        for kin, others in (("below", word.dependents), ("sister", word.sisters)):
            for other in others:
                if not other.inserted and (value := self._known(other, name)):
                    features.append((kin, tag, other.relation, value))
                    features.append((f"{kin} and earlier", earlier, other.relation, value))
                # One feature may hang on another: English verbs show person only in the singular.
                if other.deep and not other.inserted:
                    own = other.deep.features.items()
                    features += ((f"{kin} has", tag, other.relation, *item) for item in own)
        features += (("has", tag, below.relation) for below in word.dependents)
        return Situation(kinds, list(dict.fromkeys(features)))

"""The languages of a corpus's two sides, as the transfer model needs to know them."""

from collections.abc import Sequence
from operator import is_
from typing import NamedTuple

from dotgui.corpus import Pair, Tree
from dotgui.grammar.options import Options
from dotgui.linking.shared.words import is_one_language
from dotgui.morphology.base import Morphology
from dotgui.morphology.language import language_of, morphology_of


class Languages(NamedTuple):
    source: str
    target: str
    are_one: bool
    """Whether the sides share their words, so that a link may join two forms of one word."""

    @classmethod
    def of(cls, pairs: Sequence[Pair], options: Options, reverse: bool = False) -> "Languages":
        source = language_of((pair.source for pair in pairs), options.source_language)
        target = language_of((pair.target for pair in pairs), options.target_language)
        are_one = is_one_language(pairs, morphology_of(source))
        found = cls(source, target, are_one)
        return found.swapped() if reverse else found

    def swapped(self) -> "Languages":
        return Languages(self.target, self.source, self.are_one)

    @property
    def morphology(self) -> Morphology:
        """That of the source side."""
        return morphology_of(self.source)


class LanguageFinder:
    """Remembers its last answer, which holds until a tree changes."""

    def __init__(self) -> None:
        self._trees: list[Tree] = []
        self._found: tuple[Options, Languages] | None = None

    def languages(self, pairs: Sequence[Pair], options: Options, reverse: bool) -> Languages:
        trees = [pair.source for pair in pairs] + [pair.target for pair in pairs]
        same = len(trees) == len(self._trees) and all(map(is_, trees, self._trees))
        if not (same and self._found and self._found[0] == options):
            self._trees, self._found = trees, (options, Languages.of(pairs, options))
        return self._found[1].swapped() if reverse else self._found[1]

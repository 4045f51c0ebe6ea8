"""The languages of a corpus's two sides, as the transfer model needs to know them."""

from collections.abc import Sequence
from typing import NamedTuple

from dotgui.corpus import Pair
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
        return cls(target, source, are_one) if reverse else cls(source, target, are_one)

    @property
    def morphology(self) -> Morphology:
        """That of the source side."""
        return morphology_of(self.source)

"""The interface that every linker has."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from dotgui.corpus import Corpus, Link, Pair, Status
from dotgui.corpus.lengths import LINKING

Linker = Callable[[Pair], Iterable[Link]]
"""Proposes links to add to a pair, taking its given and removed links as constraints."""

Dictionary = Sequence[tuple[str, str]]
"""Source words, each with a target word that translates it."""
ParallelText = Sequence[tuple[Sequence[str], Sequence[str]]]
"""The tokens of source sentences, each with those of its translation."""


class LinkingError(ValueError):
    """A corpus cannot be linked as asked. ``str()`` of it is the message for the user."""


@dataclass(frozen=True, slots=True)
class LinkerData:
    """All that a linker may learn from."""

    corpus: Corpus
    train: Corpus | None = None
    dictionary: Dictionary = ()
    text: ParallelText = ()
    encoder: str = ""
    """The name of one that the user has agreed to."""

    def __post_init__(self) -> None:
        """No linker sees a sentence that is too long."""
        text = [both for both in self.text if max(map(len, both)) <= LINKING.words]
        object.__setattr__(self, "corpus", LINKING.within(self.corpus))
        object.__setattr__(self, "train", self.train and LINKING.within(self.train))
        object.__setattr__(self, "text", self.text if len(text) == len(self.text) else text)

    @property
    def gold(self) -> list[Pair]:
        """The pairs whose links count as right: those of `train`, or else the accepted ones."""
        accepted = (pair for pair in self.corpus if pair.status is Status.ACCEPTED)
        pairs = accepted if self.train is None else self.train
        return [pair for pair in pairs if pair.teaches and pair.links]

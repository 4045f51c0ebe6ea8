"""The interface that every linker has."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from dotgui.corpus import Corpus, Link, Pair
from dotgui.progress import Progress

Linker = Callable[[Pair], Iterable[Link]]
"""Proposes links to add to a pair, taking its given and removed links as constraints."""


@dataclass(frozen=True, slots=True)
class Method:
    """A way of linking that the user can choose."""

    description: str
    prepare: Callable[[Corpus, Progress], Linker]
    """Makes the linker for a corpus. A linker that learns does its training here."""

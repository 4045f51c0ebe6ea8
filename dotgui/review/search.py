"""Finds the nodes of a pair that match some words or a Tregex pattern."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from dotgui.corpus import Pair, Side, Tree
from dotgui.corpus.heads import COLLINS, HeadTable
from dotgui.query.errors import PatternError, QueryError
from dotgui.query.search import Entry, entry_matches
from dotgui.query.syntax import parse_pattern

_ARROW = re.compile(r"\s=>\s")
_Finder = Callable[[Tree], frozenset[int]]


class BadPattern(ValueError):
    """``str()`` of it is the message for the user."""


class Where(StrEnum):
    EITHER = "either side"
    SOURCE = "source"
    TARGET = "target"
    BOTH = "both sides"

    @property
    def side(self) -> Side | None:
        return {Where.SOURCE: Side.SOURCE, Where.TARGET: Side.TARGET}.get(self)


class Match(NamedTuple):
    """The ids of the matching nodes."""

    source: frozenset[int]
    target: frozenset[int]


@dataclass(frozen=True)
class Search:
    """The text ``A => B`` asks for A in the source and B in the target, whatever `where` says.

    If they are patterns, and the pair has links, the two nodes must be linked.
    """

    text: str
    is_pattern: bool = False
    where: Where = Where.EITHER
    heads: HeadTable = COLLINS

    def match(self, pair: Pair) -> Match | None:
        """Raises `BadPattern`."""
        try:
            return self._by_pattern(pair) if self.is_pattern else self._by_words(pair)
        except PatternError as error:
            raise BadPattern(f"Not a pattern: {error}") from None
        except QueryError as error:
            raise BadPattern(f"The pattern was {error}") from None

    def _by_words(self, pair: Pair) -> Match | None:
        parts = _ARROW.split(self.text, maxsplit=1)
        where = Where.BOTH if len(parts) == 2 else self.where
        match = Match(
            frozenset() if where is Where.TARGET else _word_finder(parts[0])(pair.source),
            frozenset() if where is Where.SOURCE else _word_finder(parts[-1])(pair.target),
        )
        return match if (all if where is Where.BOTH else any)(match) else None

    def _by_pattern(self, pair: Pair) -> Match | None:
        pattern = parse_pattern(self.text)
        if pattern.source_only and not pair.links:
            pattern = parse_pattern(_ARROW.sub(" && ", self.text, count=1))
        found: dict[Side, set[int]] = {side: set() for side in Side}
        sides = pattern.sides(self.where.side)
        for each in entry_matches(Entry.of(pair), pattern, sides, self.heads):
            for side in Side if pattern.source_only else [each.side]:
                found[side].update(node.id for node in each.lit(side))
        match = Match(*map(frozenset, found.values()))
        return match if (all if self.where is Where.BOTH else any)(match) else None


@lru_cache(maxsize=8)
def _word_finder(text: str) -> _Finder:
    """Finds whole words in a row, by form or lemma and in any case. A star is any letters."""
    wanted = [
        re.compile(".*".join(map(re.escape, re.split(r"\*+", word))))
        for word in text.casefold().split()
    ]

    def find(tree: Tree) -> frozenset[int]:
        words = tree.pronounced
        found: list[int] = []
        for start in range(len(words) - len(wanted) + 1):
            run = words[start : start + len(wanted)]
            if all(
                pattern.fullmatch(word.form.casefold()) or pattern.fullmatch(word.lemma.casefold())
                for pattern, word in zip(wanted, run, strict=True)
            ):
                found += (word.id for word in run)
        return frozenset(found)

    return find

"""Finds the nodes of a pair that match some words or a tgrep pattern."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from dotgui.corpus import Pair, Phrase, Tree
from dotgui.corpus.surface import continuous
from dotgui.formats.nltk_trees import to_nltk

_ARROW = re.compile(r"\s=>\s")
_Finder = Callable[[Tree], frozenset[int]]


class BadPattern(ValueError):
    """``str()`` of it is the message for the user."""


class Where(StrEnum):
    EITHER = "either side"
    SOURCE = "source"
    TARGET = "target"
    BOTH = "both sides"


class Match(NamedTuple):
    """The ids of the matching nodes."""

    source: frozenset[int]
    target: frozenset[int]


@dataclass(frozen=True)
class Search:
    """The text ``A => B`` asks for A in the source and B in the target, whatever `where` says."""

    text: str
    tgrep: bool = False
    where: Where = Where.EITHER

    def match(self, pair: Pair) -> Match | None:
        """Raises `BadPattern`."""
        parts = _ARROW.split(self.text, maxsplit=1)
        where = Where.BOTH if len(parts) == 2 else self.where
        finder = _pattern_finder if self.tgrep else _word_finder
        in_source, in_target = finder(parts[0]), finder(parts[-1])
        match = Match(
            frozenset() if where is Where.TARGET else in_source(pair.source),
            frozenset() if where is Where.SOURCE else in_target(pair.target),
        )
        return match if (all if where is Where.BOTH else any)(match) else None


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


@lru_cache(maxsize=8)
def _pattern_finder(text: str) -> _Finder:
    # nltk takes a second to import.
    from nltk import ParentedTree, tgrep
    from pyparsing import ParseBaseException

    try:
        holds = tgrep.tgrep_compile(text)
    except ParseBaseException as error:
        rest = text[error.loc :].strip()
        place = f"cannot read on from “{rest}”" if rest else "it ends too early"
        raise BadPattern(f"Not a tgrep pattern: {place}. An example: A < B") from None
    # nltk checks some patterns with assertions, and leaves others to fail in `re`.
    except Exception as error:
        raise BadPattern(f"Not a tgrep pattern: {str(error) or text}") from None

    def matches(node: object) -> bool:
        try:
            return bool(holds(node))
        except AttributeError:
            # Some relations ask for a parent, which a word, being a string, does not know.
            return False
        except Exception as error:
            raise BadPattern(f"The pattern cannot be used: {str(error) or text}") from None

    def find(tree: Tree) -> frozenset[int]:
        found = set()
        stack = [(continuous(tree).root, ParentedTree.convert(to_nltk(tree)))]
        while stack:
            node, twin = stack.pop()
            if matches(twin):
                found.add(node.id)
            if isinstance(node, Phrase):
                stack += zip(node.children, twin, strict=True)
            elif matches(node.form):
                found.add(node.id)
        return frozenset(found)

    return find

"""Loading another tool's model, and fitting its analysis to what a sentence already has."""

import sys
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache
from importlib import import_module
from typing import Any, NamedTuple

from dotgui.corpus import Tree, Word
from dotgui.formats import FormatError
from dotgui.parsing.failures import check_parsable
from dotgui.parsing.given import given_heads, impose, with_arcs
from dotgui.parsing.parser import ScoredTree
from dotgui.progress import Progress

TOOLS = {"udpipe": "ufal.udpipe", "spacy": "spacy"}
"""The module of each tool, by the name of its extra."""


class Token(NamedTuple):
    """What a tool says of a word. Its head counts from 1, and 0 is the root."""

    lemma: str
    tag: str
    xpos: str
    feats: str
    head: int
    relation: str


Tool = Callable[[Sequence[Word]], list[Token]]


class ExternalParser:
    """Gives one tree, which is the tool's but for the tags, lemmas and heads that are given."""

    def __init__(self, tool: Tool) -> None:
        self._tool = tool

    def parse(self, sentence: Tree, k: int, progress: Progress) -> list[ScoredTree]:
        check_parsable(len(sentence.pronounced))
        tokens = self._tool(sentence.pronounced)
        words = list(map(_filled, sentence.pronounced, tokens))
        heads = impose([0, *(token.head for token in tokens)], given_heads(sentence))
        relations = [token.relation for token in tokens]
        return [ScoredTree(0.0, with_arcs(sentence, words, heads[1:], relations))]


@lru_cache(maxsize=2)
def external_parser(name: str) -> ExternalParser:
    """For ``udpipe:FILE`` or ``spacy:NAME``. Raises FormatError if it cannot be loaded."""
    from dotgui.parsing.external import spacy, udpipe

    extra, _, model = name.partition(":")
    load = udpipe.load if extra == "udpipe" else spacy.load
    return ExternalParser(load(_library(extra), model))


def _library(extra: str) -> Any:
    try:
        return import_module(TOOLS[extra])
    except ImportError:
        command = f'"{sys.executable}" -m pip install {TOOLS[extra]}'
        cause = f"the extra “{extra}” is not installed. This installs it: {command}"
        raise FormatError(None, None, cause) from None


def _filled(word: Word, token: Token) -> Word:
    given = dict(word.attributes)
    found = {"xpos": token.xpos, "feats": token.feats}
    added = ((name, value) for name, value in found.items() if value and name not in given)
    return replace(
        word,
        label=word.label or token.tag or token.xpos,
        lemma=word.lemma or token.lemma,
        attributes=(*added, *word.attributes),
    )

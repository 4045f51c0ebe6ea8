"""A tree for one side of a pair, from a parser that the accepted pairs have taught."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from dotgui.corpus import Corpus, Pair, Side, Status, Tree
from dotgui.corpus.sentences import is_flat
from dotgui.encoders import agreed, encoder_named
from dotgui.formats import load_treebank
from dotgui.grammar.options import Options
from dotgui.parsing.choice import make_parser
from dotgui.parsing.dependencies.bilingual import BilingualParser, teaches_both
from dotgui.parsing.dependencies.word_links import forms_of
from dotgui.parsing.failures import NoParse
from dotgui.parsing.given import has_heads, reopened, unparsed
from dotgui.parsing.languages import morphology_for
from dotgui.parsing.names import DEPENDENCIES, chosen_parser, is_external, saved_parser
from dotgui.parsing.parser import Parser
from dotgui.progress import Progress

_LEAST_PAIRS = 10
"""Fewer do not show how far the other side can be trusted."""
_MOST_UNACCEPTED = 300
_MOST_TEXT = 2000
"""So many of the corpus's sentence pairs teach word translations."""


class Suggestion(NamedTuple):
    tree: Tree
    origin: str
    """Where it comes from, as a sentence for the user."""


class TreeSuggester:
    """Keeps its parsers for as long as their pairs stay the same. Only one thread may use it."""

    def __init__(self) -> None:
        self._alone: dict[Side, tuple[object, Parser]] = {}
        self._together: tuple[object, BilingualParser] | None = None

    def suggest(self, corpus: Corpus, pair: Pair, side: Side, progress: Progress) -> Suggestion:
        """The user's own arcs stand, as do a dependency tree's tags. Raises `NoParse`."""
        teachers, status = _teachers(corpus, pair, side)
        trees = [teacher.tree(side) for teacher in teachers]
        paths = Options.from_settings(corpus.settings).background
        encoder = str(corpus.settings.get("encoder", ""))
        encoder = encoder if agreed(encoder) else ""
        own = pair.tree(side)
        name = chosen_parser(saved_parser(corpus.settings, side), trees or [own])
        if not (trees or paths or is_external(name)):
            raise NoParse("No other pair has a tree on this side, so the parser has no teacher.")
        keeps_arcs = name == DEPENDENCIES or is_external(name)
        sentence = reopened(own) if keeps_arcs else unparsed(forms_of(own))
        origin = f"Learned from {len(trees):,} {status} pair{'s' * (len(trees) != 1)}"

        both = list(filter(teaches_both, teachers))
        other = pair.target if side is Side.SOURCE else pair.source
        informed = other.dependency and len(both) == len(trees) >= _LEAST_PAIRS and not paths
        if name == DEPENDENCIES and informed:
            if self._together is None or self._together[0] != (encoder, both):
                some = corpus.pairs[:: len(corpus) // _MOST_TEXT + 1]
                text = [(forms_of(one.source), forms_of(one.target)) for one in some]
                network = encoder_named(encoder)
                self._together = (encoder, both), BilingualParser(both, text, network, progress)
            given = (
                replace(pair, source=sentence)
                if side is Side.SOURCE
                else replace(pair, target=sentence)
            )
            tree = self._together[1].parse_side(given, side, progress)
            return Suggestion(tree, f"{origin}, and informed by the other side.")

        key = name, encoder, paths, trees
        if side not in self._alone or self._alone[side][0] != key:
            background = load_treebank(*paths, progress=progress)
            morphology = morphology_for(trees or background)
            kind = name if trees else saved_parser(corpus.settings, side)
            self._alone[side] = (
                key,
                make_parser(kind, trees, background, morphology, progress, encoder),
            )
        tree = self._alone[side][1].parse(sentence, 1, progress)[0].tree
        if is_external(name):
            return Suggestion(tree, f"Parsed by {name}.")
        return Suggestion(tree, origin + " and the background" * bool(paths) + ".")


def _teachers(corpus: Corpus, pair: Pair, side: Side) -> tuple[Sequence[Pair], str]:
    """The accepted pairs or, while there is none, other pairs; and which of the two they are."""

    def is_parsed(tree: Tree) -> bool:
        return has_heads(tree) if tree.dependency else not is_flat(tree)

    parsed = [other for other in corpus if other.teaches and is_parsed(other.tree(side))]
    if accepted := [other for other in parsed if other.status is Status.ACCEPTED]:
        return accepted, "accepted"
    spread = parsed[:: len(parsed) // _MOST_UNACCEPTED + 1]
    return [other for other in spread if other.id != pair.id], "other"

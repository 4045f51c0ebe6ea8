"""A new pair from two typed sentences or trees, parsed and linked for the user to correct."""

from dataclasses import replace
from typing import NamedTuple

from dotgui.corpus import Pair, Phrase, Side, Tree, Word
from dotgui.corpus.link_edits import add_link
from dotgui.corpus.surface import continuous
from dotgui.formats.penn.brackets import format_tree, parse_pair
from dotgui.formats.penn.editing import is_bracketed
from dotgui.linking import link_pair
from dotgui.linking.implicit import saved_linker
from dotgui.model.model import Model
from dotgui.morphology import read_text
from dotgui.parsing.failures import NoParse
from dotgui.parsing.given import reopened
from dotgui.parsing.names import DEPENDENCIES, chosen_parser
from dotgui.progress import Progress, silent

_UNKNOWN = "X"


class Draft(NamedTuple):
    pair: Pair
    unparsed: tuple[Side, ...]
    """The sides that had no parse, and so got a flat tree."""


def draft_pair(model: Model, source: str, target: str, progress: Progress = silent) -> Draft:
    """Raises ValueError for an empty text or bad brackets. The pair has yet to get an id."""
    texts = {Side.SOURCE: source, Side.TARGET: target}
    parsed: dict[Side, Tree] = {}
    unparsed = []
    for side, text in texts.items():
        if not text.strip():
            raise ValueError(f"The {side} sentence is empty.")
        if is_bracketed(text):
            continue
        text = " ".join(text.split())
        trees = [pair.tree(side) for pair in model.corpus]
        try:
            tree = model.parse(text, reverse=side is Side.TARGET, progress=progress)
        except NoParse:
            unparsed.append(side)
            tree = _flat_tree(text, trees[0].root.label if trees else _UNKNOWN)
            tree = reopened(tree) if chosen_parser("", trees) == DEPENDENCIES else tree
        parsed[side] = tree
        texts[side] = format_tree(continuous(tree))
    typed = parse_pair(*texts.values())
    pair = Pair("", parsed.get(Side.SOURCE, typed.source), parsed.get(Side.TARGET, typed.target))
    for link in typed.links:
        pair = add_link(pair, *link.ends)
    linker = saved_linker(replace(model.corpus, pairs=(*model.corpus, pair)), progress)
    return Draft(link_pair(pair, linker), tuple(unparsed))


def _flat_tree(text: str, label: str) -> Tree:
    forms = read_text(text, ()).words or (text,)
    return Tree(Phrase(0, label, tuple(Word(n, _UNKNOWN, f) for n, f in enumerate(forms, 1))))

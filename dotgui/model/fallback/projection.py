"""Giving a sentence the structure of a corpus pair that it is aligned with.

Van Zaanen, "Alignment-Based Learning versus Data-Oriented Parsing", §20.2.2: the unequal parts of
two sentences are constituents of the same type. Here one of the two has a tree and a translation.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from dotgui.dop.preparation.labels import unpack
from dotgui.grammar.minimal_pairs import ElementaryTree, MinimalPair, RuleDerivation, frontier

_UNEQUAL, _OTHER_TAG, _GAP = 0.4, 1.0, 1.0
_PIVOTAL = 3.0
"""How much more a word counts if the rule that holds it moves, adds or drops something."""


class Token(NamedTuple):
    """A word of the input."""

    form: str
    tag: str
    """Its likeliest tag."""
    tags: Mapping[str, float]
    """P(tag | form), by the tags as the grammar sees them."""


class Projection(NamedTuple):
    distance: float
    cut: RuleDerivation
    """The neighbour's minimal pairs, altered so that their source side spells the input."""


class _Place(NamedTuple):
    """A word of the neighbour's source sentence."""

    form: str
    tag: str
    fixed: bool
    """True if a rule with slots spells it out. A word in its stead would be lost in the output."""
    weight: float
    depth: int


def project(neighbour: RuleDerivation, tokens: Sequence[Token]) -> Projection | None:
    """None if some of `tokens` have no constituent to stand in for or to join."""
    places = list(_places(neighbour, 1.0, 0))
    distance, partners = _align(places, tokens)
    words: list[list[ElementaryTree]] = [[] for _ in places]
    for position, token in enumerate(tokens):
        partner = partners[position]
        host = _host(places, partners, position) if partner is None else partner
        if host is None:
            return None
        tag = token.tag if partner is None else places[partner].tag
        words[host].append(ElementaryTree(tag, (token.form,)))
    cuts = _refilled(neighbour, iter(words))
    return Projection(distance, cuts[0]) if len(cuts) == 1 else None


def _places(cut: RuleDerivation, weight: float, depth: int) -> Iterator[_Place]:
    rule = cut.rule
    if cut.fillers:
        weight = 1.0 if list(frontier(rule.source)) == list(frontier(rule.target)) else _PIVOTAL

    def visit(shape: ElementaryTree) -> Iterator[_Place]:
        for child in shape.children:
            if isinstance(child, str):
                yield _Place(child, shape.label, bool(cut.fillers), weight, depth)
            elif isinstance(child, int):
                yield from _places(cut.fillers[child], weight, depth + 1)
            else:
                yield from visit(child)

    return visit(rule.source)


def _align(places: Sequence[_Place], tokens: Sequence[Token]) -> tuple[float, list[int | None]]:
    """The weighted edit distance (Wagner and Fischer 1974), and each token's place if any."""
    rows = [[_GAP * length for length in range(len(tokens) + 1)]]
    swaps = []
    for place in places:
        tag, above, gap = unpack(place.tag).seen, rows[-1], _GAP * place.weight
        swap = [_substitution(place, tag, token) for token in tokens]
        row = [above[0] + gap]
        for j, cost in enumerate(swap):
            row.append(min(above[j] + cost, above[j + 1] + gap, row[j] + _GAP))
        rows.append(row)
        swaps.append(swap)
    partners: list[int | None] = [None] * len(tokens)
    i, j = len(places), len(tokens)
    while i and j:
        if rows[i][j] == rows[i - 1][j - 1] + swaps[i - 1][j - 1]:
            i, j = i - 1, j - 1
            partners[j] = i
        elif rows[i][j] == rows[i][j - 1] + _GAP:
            j -= 1
        else:
            i -= 1
    return rows[-1][-1], partners


def _substitution(place: _Place, tag: str, token: Token) -> float:
    if place.form == token.form:
        return 0.0
    if place.fixed:
        return float("inf")
    return place.weight * (_UNEQUAL + _OTHER_TAG * (1 - token.tags.get(tag, 0.0)))


def _host(places: Sequence[_Place], partners: Sequence[int | None], position: int) -> int | None:
    """The neighbour that an extra word joins: the one that the pair disturbs least."""
    sides = reversed(partners[:position]), partners[position + 1 :]
    nearest = (next((place for place in side if place is not None), None) for side in sides)
    hosts = [place for place in nearest if place is not None and not places[place].fixed]
    return min(hosts, key=lambda p: (places[p].weight, -places[p].depth), default=None)


def _refilled(cut: RuleDerivation, words: Iterator[list[ElementaryTree]]) -> list[RuleDerivation]:
    """The sisters that `cut` becomes, when each of its words gives way to the next of `words`."""
    rule = cut.rule
    fillers: list[RuleDerivation] = []
    slots: dict[int, range] = {}

    def refill(node: ElementaryTree | int | str, is_source: bool) -> Sequence[ElementaryTree | int]:
        if isinstance(node, int):
            if is_source:
                start = len(fillers)
                fillers.extend(_refilled(cut.fillers[node], words))
                slots[node] = range(start, len(fillers))
            return slots[node]
        assert isinstance(node, ElementaryTree)
        if isinstance(node.children[0], str):
            return next(words) if is_source else [node]
        children = tuple(new for child in node.children for new in refill(child, is_source))
        return [ElementaryTree(node.label, children)] if children else []

    sources = [shape for shape in refill(rule.source, True) if isinstance(shape, ElementaryTree)]
    if not cut.fillers:
        return [RuleDerivation(_stand_in(rule, source), ()) for source in sources]
    if not sources:
        return []
    targets = [shape for shape in refill(rule.target, False) if isinstance(shape, ElementaryTree)]
    if not targets:
        return [RuleDerivation(_stand_in(rule, sources[0]), ())]
    categories = tuple(filler.rule.category for filler in fillers)
    return [RuleDerivation(MinimalPair(sources[0], targets[0], categories), tuple(fillers))]


def _stand_in(rule: MinimalPair, source: ElementaryTree) -> MinimalPair:
    """`rule` if `source` is its own, else a copy: in its category, if the label fits."""
    if source == rule.source:
        return rule
    label = rule.target.label if source.label == rule.source.label else source.label
    return MinimalPair(source, ElementaryTree(label, source.children), ())

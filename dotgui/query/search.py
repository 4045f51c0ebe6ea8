"""Finds every match of a pattern in a corpus or a treebank."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from dotgui.corpus import Corpus, Node, Pair, Phrase, Side, Tree, Word
from dotgui.corpus.heads import COLLINS, HeadTable
from dotgui.formats.penn.brackets import format_tree
from dotgui.progress import Progress, silent
from dotgui.query.attributes import attribute
from dotgui.query.errors import QueryError, Runaway
from dotgui.query.nodes import QueryNode, query_tree
from dotgui.query.pattern import COUNTERPART, Bindings, Pattern
from dotgui.query.scope import Scope
from dotgui.query.syntax import parse_pattern

MOST_MATCHES = 1_000_000
_MOST_IN_A_PAIR = 100_000
_PAIRS_A_REPORT = 10


class Entry(NamedTuple):
    """A pair, or a tree that has no partner."""

    id: str
    """The pair's id. A lone treebank's trees are numbered from 1."""
    trees: Mapping[Side, Tree]
    pair: Pair | None = None

    @classmethod
    def of(cls, pair: Pair) -> Entry:
        return cls(pair.id, {Side.SOURCE: pair.source, Side.TARGET: pair.target}, pair)

    def __str__(self) -> str:
        return f"{'pair' if self.pair else 'tree'} {self.id}"


def entries(corpus: Corpus) -> list[Entry]:
    """The pairs, and then the trees without partners."""
    found = list(map(Entry.of, corpus))
    for number, alone in enumerate(corpus.unpaired, 1):
        name = f"unpaired {alone.tree.id or number}" if corpus.pairs else str(number)
        found.append(Entry(name, {alone.side: alone.tree}))
    return found


def head_table(corpus: Corpus) -> HeadTable:
    try:
        return HeadTable.of(corpus)
    except ValueError as error:
        raise QueryError(f"in the corpus's head table, {error}") from None


@dataclass(slots=True)
class Match:
    """One way in which a pattern holds of a node."""

    entry: Entry
    found: QueryNode
    bindings: Bindings
    scope: Scope

    @property
    def pair(self) -> str:
        return self.entry.id

    @property
    def side(self) -> Side:
        return self.found.tree.side

    @property
    def node(self) -> Node:
        """The corpus's own word or phrase."""
        return self.found.origin

    @property
    def nodes(self) -> dict[str, Node]:
        """The named nodes."""
        return {name: n.origin for name, n in self.bindings.nodes.items() if name != COUNTERPART}

    def brackets(self, name: str | None = None) -> str:
        """The node, or a named one, on one line. A form stands bare, as in Tregex."""
        node = self.bindings.nodes[name] if name else self.found
        if node.form is None and not node.children:
            return node.label
        if node.form is not None:
            return format_tree(Tree(node.origin))
        is_crossing = self.entry.trees[node.tree.side].order
        order = tuple(token.id for token in node.tokens()) if is_crossing else ()
        return format_tree(Tree(_as_seen(node), order))

    def value(self, key: str) -> str:
        """For a key such as ``lemma``, ``head.lemma``, ``head`` or ``pair``; "" if it has none."""
        name, _, rest = key.partition(".")
        if node := self.bindings.nodes.get(name):
            return attribute(node, rest, self.scope) if rest else node.label
        return self.pair if key == "pair" else attribute(self.found, key, self.scope)

    def lit(self, side: Side) -> list[QueryNode]:
        """What it found on one side; failing that, the nodes that are linked to the match."""
        own = [n for n in (self.found, *self.bindings.nodes.values()) if n.tree.side is side]
        return own or [end for _, end in self.scope.partners(self.found)]


def search(
    corpus: Corpus | Iterable[Tree],
    pattern: str | Pattern,
    *,
    side: Side | str | None = None,
    heads: HeadTable | None = None,
    progress: Progress = silent,
) -> list[Match]:
    """The matches in the corpus's order, on one side or both. Raises `QueryError`.

    >>> from dotgui import parse_tree
    >>> tree = parse_tree("(NP (DT the) (JJ old) (NN dog))")
    >>> [match.brackets() for match in search([tree], "__ $++ NN")]
    ['(DT the)', '(JJ old)']
    """
    pattern = parse_pattern(pattern) if isinstance(pattern, str) else pattern
    if isinstance(corpus, Corpus):
        searched, heads = entries(corpus), heads or head_table(corpus)
    else:
        searched = [Entry(str(n), {Side.SOURCE: tree}) for n, tree in enumerate(corpus, 1)]
    sides, matches = pattern.sides(Side(side) if side else None), list[Match]()
    for done, entry in enumerate(searched):
        if done % _PAIRS_A_REPORT == 0:
            progress("Searching", done, len(searched))
        matches += entry_matches(entry, pattern, sides, heads or COLLINS)
        if len(matches) > MOST_MATCHES:
            raise Runaway(f"stopped at {entry}: there are more than {MOST_MATCHES:,} matches")
    return matches


def entry_matches(
    entry: Entry, pattern: Pattern, sides: Sequence[Side], heads: HeadTable = COLLINS
) -> Iterator[Match]:
    views = {side: query_tree(tree, side) for side, tree in entry.trees.items()}
    scope = Scope(views, entry.pair.links if entry.pair else (), heads)
    try:
        for view in filter(None, map(views.get, sides)):
            for count, (node, bindings) in enumerate(pattern.matches(view.nodes, scope)):
                if count == _MOST_IN_A_PAIR:
                    raise Runaway(f"the pattern has more than {count:,} matches in one tree")
                yield Match(entry, node, bindings, scope)
    except Runaway as error:
        raise Runaway(f"stopped at {entry}: {error}") from None


def _as_seen(node: QueryNode) -> Node:
    """The corpus's node, in which a phrase over one bare word is that word's tag."""
    if token := node.token:
        return Word(token.id, "" if token is node else node.label, token.label)
    return Phrase(node.id, node.label, tuple(map(_as_seen, node.children)))

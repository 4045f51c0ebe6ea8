"""Applies rules to a pair or a tree: each in turn, and each until its pattern no longer matches."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from dotgui.corpus import Link, Origin, Pair, Side, Tree, Word, leaves, walk
from dotgui.corpus.headers import without_header
from dotgui.corpus.heads import COLLINS, HeadTable
from dotgui.query.errors import QueryError, Runaway
from dotgui.query.nodes import QueryTree
from dotgui.query.rewriting.draft import Draft
from dotgui.query.rewriting.forms import TreebankForms
from dotgui.query.rewriting.operations import in_turn
from dotgui.query.rewriting.step import Step
from dotgui.query.rewriting.syntax import Rule, parse_rules
from dotgui.query.scope import MOST_STEPS

_GROWTH, _ALLOWANCE = 10, 300
"""A rule may apply to a tree, and the tree grow, so many times a node, and so many more."""
_MOST_WORK = 40_000_000
"""Of changes times nodes, since the tree is numbered and searched afresh after each change."""
_NEVER_STOPS = (
    "the pattern still matches what the operations make, so the rule never stops. Exclude that in "
    "the pattern, or add the line “once”"
)


class Rewritten(NamedTuple):
    pair: Pair | None
    """None if a rule deleted a whole tree."""
    lines: tuple[int, ...]
    """Those of the rules that applied."""


class Rewriter:
    """The rules of one direction. Its methods raise `QueryError`.

    ``inflect`` learns the forms for features from each side's trees in `treebanks`.

    >>> from dotgui import parse_tree
    >>> rewriter = Rewriter("ADVP=adverb $++ VP=verb\\n\\nmove adverb $- verb")
    >>> rewriter.pair_from(parse_tree("(S (NP we) (ADVP then) (VP left))")).target.sentence
    'we left then'
    """

    def __init__(
        self,
        rules: str,
        *,
        reverse: bool = False,
        heads: HeadTable = COLLINS,
        treebanks: Mapping[Side, Sequence[Tree]] | None = None,
    ) -> None:
        self.rules = [rule for rule in parse_rules(rules) if rule.reverse == reverse]
        self._heads = heads
        self._forms = {side: TreebankForms((treebanks or {}).get(side, ())) for side in Side}

    def rewrite(self, pair: Pair, side: Side | None = None, *, alone: bool = False) -> Rewritten:
        """Patterns start on `side`, or on each. If that tree stands `alone`, they see no other."""
        draft = Draft(pair, [side] if side and alone else Side, self._heads)
        lines = []
        for rule in self.rules:
            trees = filter(None, map(draft.scope.trees.get, rule.pattern.sides(side)))
            try:
                if sum(self._exhaust(rule, draft, tree) for tree in trees):
                    lines.append(rule.line)
            except QueryError as error:
                raise type(error)(f"in the rule at line {rule.line}, {error}") from None
        if draft.is_deleted:
            return Rewritten(None, tuple(lines))
        return Rewritten(draft.result() if lines else pair, tuple(lines))

    def pair_from(self, tree: Tree, pair_id: str = "1") -> Pair | None:
        """The tree and what the rules make of it, linked. None if they change nothing, or all."""
        links = tuple(Link(node, node, origin=Origin.IMPORTED) for node in tree.nodes)
        twins = Pair(pair_id, tree, tree, links)
        made = self.rewrite(twins, Side.SOURCE, alone=True).pair
        if made is None or made.source == tree:
            return None
        made = made.swapped()
        return replace(made, target=without_header(made.target), links=_faithful_links(made))

    def _exhaust(self, rule: Rule, draft: Draft, tree: QueryTree) -> int:
        """How often the rule applied."""
        scope, unvisited = draft.scope, set(tree.nodes)
        scope.steps_left = MOST_STEPS
        most = _ALLOWANCE + _GROWTH * max(len(each.nodes) for each in scope.trees.values())
        for applied in count():
            nodes = [node for node in tree.nodes if node in unvisited] if rule.once else tree.nodes
            found = None if draft.is_deleted else next(rule.pattern.matches(nodes, scope), None)
            if found is None:
                break
            node, bindings = found
            if not rule.once and _size(draft, applied) > most:
                raise Runaway(_NEVER_STOPS)
            if applied * len(tree.nodes) > _MOST_WORK:
                raise QueryError(f"the tree is too large for more than {applied:,} changes")
            unvisited.discard(node)
            step = Step(draft, self._forms, dict(bindings.nodes), bindings.variables)
            in_turn(rule.operations, step)
            scope.relink(scope.links)
        return applied


def _size(draft: Draft, applied: int) -> int:
    return max([applied, *(len(tree.nodes) for tree in draft.touched)])


def _faithful_links(pair: Pair) -> tuple[Link, ...]:
    """Without the links of phrases that a word has left or entered, which no longer correspond."""
    source, target = pair.source, pair.target
    origins = {k.target: k.source for k in pair.links if isinstance(source.nodes[k.source], Word)}
    surviving = set(origins.values())

    def is_faithful(link: Link) -> bool:
        before = surviving.intersection(word.id for word in leaves(source.nodes[link.source]))
        after = {origins.get(node.id) for node in walk(target.nodes[link.target])}
        return before == after - {None}

    return tuple(filter(is_faithful, pair.links))

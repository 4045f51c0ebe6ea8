"""The relations of patterns. Each gives the nodes B for which ``A relation B`` holds.

They come in Tregex's order, which decides the match that a rule rewrites first.
"""

from collections.abc import Callable, Collection, Sequence
from itertools import pairwise

from dotgui.query.nodes import QueryNode
from dotgui.query.scope import Scope

Nodes = Sequence[QueryNode]
Relation = Callable[[QueryNode, Scope], Nodes]
NodeTest = Callable[[QueryNode, Scope], bool]


def _children(node: QueryNode, _: Scope) -> Nodes:
    return node.children


def _parent(node: QueryNode, _: Scope) -> Nodes:
    return [node.parent] if node.parent else []


def _descendants(node: QueryNode, _: Scope) -> Nodes:
    return node.tree.preorder[node.start + 1 : node.end]


def child(number: int) -> Relation:
    """Children count from 1, or from -1 at the right."""
    place = _nth(number)
    return lambda node, _: node.children[place]


def leaf(number: int) -> Relation:
    place = _nth(number)
    return lambda node, scope: _leaves(node, scope)[place]


def _nth(number: int) -> slice:
    return slice(number - 1, number) if number > 0 else slice(number, number + 1 or None)


def _leaves(node: QueryNode, scope: Scope) -> Nodes:
    leaves = [below for below in _descendants(node, scope) if not below.children]
    return sorted(leaves, key=lambda below: below.first)


def _only_child(node: QueryNode, _: Scope) -> Nodes:
    return node.children if len(node.children) == 1 else []


def _head_child(node: QueryNode, scope: Scope) -> Nodes:
    return [head] if (head := scope.head(node)) else []


def upwards(down: Relation) -> Relation:
    """The converse of a relation from a parent to some of its children."""
    return lambda node, scope: [up] if (up := node.parent) and node in down(up, scope) else []


def _chain(step: Relation) -> Relation:
    """The transitive closure of a relation that gives at most one node."""

    def follow(node: QueryNode, scope: Scope) -> Nodes:
        found = []
        while reached := step(node, scope):
            node = reached[0]
            found.append(node)
        return found

    return follow


def _sisters(pick: Callable[[list[QueryNode], int], Nodes]) -> Relation:
    return lambda node, _: pick(up.children, up.children.index(node)) if (up := node.parent) else []


def _next(node: QueryNode, _: Scope) -> Nodes:
    """The nodes that start at the next word, from the top down."""
    place, found = node.last + 1, []
    above = node.tree.tokens[place] if place < len(node.tree.tokens) else None
    while above and above.first == place:
        found.append(above)
        above = above.parent
    return found[::-1]


def _previous(node: QueryNode, _: Scope) -> Nodes:
    place, found = node.first - 1, []
    above = node.tree.tokens[place] if place >= 0 else None
    while above and above.last == place:
        found.append(above)
        above = above.parent
    return found[::-1]


def _later(node: QueryNode, _: Scope) -> Nodes:
    if node.tree.dependency:
        return node.tree.tokens[node.last + 1 :]
    return [other for other in _aside(node, 1) if other.first > node.last]


def _earlier(node: QueryNode, _: Scope) -> Nodes:
    if node.tree.dependency:
        return node.tree.tokens[: node.first]
    return [other for other in _aside(node, -1) if other.last < node.first]


def _aside(node: QueryNode, direction: int) -> Nodes:
    """The nodes neither above nor below: those that branch off nearest to the root come first."""
    path, preorder = [*reversed(list(node.ancestors())), node], node.tree.preorder
    found = []
    for parent, on_path in pairwise(path):
        for sister in parent.children[::direction]:
            if sister is not on_path:
                found += preorder[sister.start : sister.end]
    return found


def _crossing(node: QueryNode, _: Scope) -> Nodes:
    """Phrases whose words interleave with its own; or words whose arcs cross its arc."""
    if not node.tree.dependency:
        aside = _aside(node, 1)
        return [other for other in aside if other.first < node.last and node.first < other.last]

    def arc(word: QueryNode) -> list[int]:
        return sorted((word.first, (word.parent or word).first))

    left, right = arc(node)
    arcs = ((word, arc(word)) for word in node.tree.tokens)
    return [word for word, (a, b) in arcs if left < a < right < b or a < left < b < right]


def across(node: QueryNode, scope: Scope) -> Nodes:
    """Every node of the pair's other tree."""
    return other.nodes if (other := scope.other_tree(node)) else []


def linked(kinds: Sequence[Collection[str]] = ()) -> Relation:
    """Through a link whose type or origin is among each of `kinds`."""

    def partners(node: QueryNode, scope: Scope) -> Nodes:
        ends = (
            end
            for link, end in scope.partners(node)
            if all(link.type in kind or link.origin in kind for kind in kinds)
        )
        return list(dict.fromkeys(ends))

    return partners


def described_chain(symbol: str, passes: NodeTest) -> Relation:
    """``<+``, ``>+``, ``.+`` or ``,+``: one or more steps, through nodes that pass the test."""
    step = RELATIONS[symbol[0]]

    def follow(node: QueryNode, scope: Scope) -> Nodes:
        found: dict[QueryNode, None] = {}
        stack = list(step(node, scope))[::-1]
        while stack:
            node = stack.pop()
            if node not in found:
                found[node] = None
                if passes(node, scope):
                    stack += step(node, scope)[::-1]
        return list(found)[:: 1 if symbol[0] in "<>" else -1]

    return follow


RELATIONS: dict[str, Relation] = {
    "<": _children,
    ">": _parent,
    "<<": _descendants,
    ">>": _chain(_parent),
    "<<<": _leaves,
    "<<<-": leaf(-1),
    "..": _later,
    ",,": _earlier,
    ".": _next,
    ",": _previous,
    "$": _sisters(lambda sisters, i: sisters[:i] + sisters[i + 1 :]),
    **dict.fromkeys(("$++", "$.."), _sisters(lambda sisters, i: sisters[:i:-1])),
    **dict.fromkeys(("$--", "$,,"), _sisters(lambda sisters, i: sisters[:i])),
    **dict.fromkeys(("$+", "$."), _sisters(lambda sisters, i: sisters[i + 1 : i + 2])),
    **dict.fromkeys(("$-", "$,"), _sisters(lambda sisters, i: sisters[:i][-1:])),
    "==": lambda node, _: [node],
    "<=": lambda node, _: [node, *node.children],
    ":": lambda node, _: node.tree.nodes,
    "><": _crossing,
}
for _mark, _down in {
    ",": child(1),
    "-": child(-1),
    "`": child(-1),
    ":": _only_child,
    "#": _head_child,
}.items():
    RELATIONS[f"<{_mark}"], RELATIONS[f"<<{_mark}"] = _down, _chain(_down)
    RELATIONS[f">{_mark}"], RELATIONS[f">>{_mark}"] = upwards(_down), _chain(upwards(_down))

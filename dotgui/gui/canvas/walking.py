"""Where an arrow key takes the cursor in a drawn tree, however the tree is turned."""

from collections.abc import Iterator

from dotgui.corpus import Node, Phrase, Tree, walk
from dotgui.drawing.geometry import Point
from dotgui.drawing.tree_layout import TreeLayout

UP, DOWN, LEFT, RIGHT = Point(0, -1), Point(0, 1), Point(-1, 0), Point(1, 0)


def step(tree: Tree, drawn: TreeLayout, node_id: int, arrow: Point, growth: Point) -> int:
    """The next node in the direction of `arrow`, in a tree that grows in that of `growth`.

    Past the last sister comes the mother's next sister. At the edge, the cursor stays.
    """
    if arrow == growth:
        node = tree.nodes[node_id]
        if isinstance(node, Phrase) and node_id in drawn.folds:
            return node.children[0].id
        return next(_daughters(node, drawn), node_id)
    mothers = list(_mothers(tree, drawn, node_id))
    if arrow == (-growth.x, -growth.y):
        return mothers[0].id if mothers else node_id

    def progress(sister: int) -> float:
        centre = drawn.labels[sister].box.centre
        return centre.x * arrow.x + centre.y * arrow.y

    below = node_id
    for mother in mothers if mothers and mothers[-1] is tree.root else (*mothers, tree.root):
        sisters = sorted(_daughters(mother, drawn), key=progress)
        if below in sisters[:-1]:
            return sisters[sisters.index(below) + 1]
        below = mother.id
    return node_id


def top(tree: Tree, drawn: TreeLayout) -> int:
    """The highest node that is drawn."""
    return next(node.id for node in walk(tree.root) if node.id in drawn.labels)


def _mothers(tree: Tree, drawn: TreeLayout, node_id: int) -> Iterator[Phrase]:
    while mother := tree.parents.get(node_id):
        node_id = mother.id
        if node_id in drawn.labels:
            yield mother


def _daughters(node: Node, drawn: TreeLayout) -> Iterator[int]:
    for child in node.children if isinstance(node, Phrase) else ():
        yield from (child.id,) if child.id in drawn.labels else _daughters(child, drawn)

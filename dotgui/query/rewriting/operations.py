"""What each operation does in one `Step`. Nodes are given by name."""

import re
from collections.abc import Callable, Sequence

from dotgui.corpus import Word
from dotgui.query.attributes import attribute, features, set_attribute
from dotgui.query.descriptions import Expression
from dotgui.query.errors import QueryError
from dotgui.query.nodes import QueryNode, QueryTree
from dotgui.query.rewriting import surgery
from dotgui.query.rewriting.forms import PENN_BASES, english_form, word_features
from dotgui.query.rewriting.step import Position, Step, Template, Text

Operation = Callable[[Step], None]

_INDEX = re.compile(r"-([0-9]{1,9})\Z")


def in_turn(operations: Sequence[Operation], step: Step) -> None:
    for operation in operations:
        if not step.draft.is_deleted:
            operation(step)


def if_exists(name: str, wanted: bool, operation: Operation, step: Step) -> None:
    if (name in step.nodes) == wanted:
        operation(step)


def relabel(name: str, expression: Expression | None, new: Text, step: Step) -> None:
    """With an `expression`, each of its matches in the label is replaced."""
    node = step.node(name)
    pieces = expression.split(node.label) if expression else [()]
    node.label = "".join(p if isinstance(p, str) else new.fill(step, p) for p in pieces)


def delete(names: Sequence[str], step: Step) -> None:
    for name in names:
        surgery.substitute(step.node(name), [])


def prune(names: Sequence[str], step: Step) -> None:
    for name in names:
        surgery.prune(step.node(name))


def excise(top_name: str, bottom_name: str, step: Step) -> None:
    top, bottom = step.attached(top_name), step.node(bottom_name)
    if top not in (bottom, *bottom.ancestors()):
        raise QueryError(f"“{top_name}” does not dominate “{bottom_name}”")
    surgery.excise(top, bottom)


def insert(new: str | Template, position: Position, step: Step) -> None:
    gap = position.gap(step)
    surgery.insert(_made(new, gap.tree, step), gap)


def move(name: str, position: Position, prunes: bool, step: Step) -> None:
    """The position is counted once the node has left."""
    node, landmark = step.attached(name), step.attached(position.node)
    if node in (landmark, *landmark.ancestors()):
        raise QueryError(f"“{name}” cannot be moved into itself, or beside itself")
    if node.tree is not landmark.tree:
        raise QueryError("a node cannot move to the other side: insert a copy")
    parent = node.parent
    surgery.substitute(node, [])
    surgery.insert(node, position.gap(step))
    if prunes and parent and not parent.children and not node.tree.dependency:
        surgery.prune(parent)


def replace(name: str, new: Sequence[str | Template], step: Step) -> None:
    old = step.attached(name)
    if new[1:] and not (old.parent or old.tree.dependency):
        raise QueryError("the root cannot be replaced by several nodes")
    if isinstance(new[0], str) and not new[1:] and old in step.node(new[0]).ancestors():
        nodes = [step.node(new[0])]
    else:
        nodes = [_made(each, old.tree, step) for each in new]
    for each, node in zip(new, nodes, strict=True):
        if isinstance(each, Template):
            node.edge = old.edge
    surgery.substitute(old, nodes)


def create_subtree(template: Template, names: Sequence[str], step: Step) -> None:
    """Over the sisters from the first name to the last."""
    ends = [step.attached(name) for name in names]
    sisters = surgery.sisterhood(ends[0])
    if ends[-1] not in sisters:
        raise QueryError(f"“{names[0]}” and “{names[-1]}” are not sisters")
    places = [sisters.index(end) for end in ends]
    _wrap(template, sisters[min(places) : max(places) + 1], step)


def adjoin(template: Template, name: str, keeps_label: bool, step: Step) -> None:
    """The node becomes the foot. It takes the foot's label unless it `keeps_label`."""
    node = step.attached(name)
    top, foot = _wrap(template, [node], step)
    if top is not foot:
        top.edge, node.edge = node.edge, ""
    if not keeps_label:
        node.label = foot.label
    _dissolve(foot, node, step)


def adjoin_to_head(template: Template, name: str, step: Step) -> None:
    """The node becomes the top, and its children go under the foot."""
    node = step.attached(name)
    if not node.children:
        raise QueryError(f"“{name}” has no children to put under the foot")
    _dissolve(_wrap(template, list(node.children), step)[0], node, step)


def coindex(names: Sequence[str], step: Step) -> None:
    nodes = [step.node(name) for name in names]
    used = (int(found[1]) for n in nodes[0].tree.nodes if (found := _INDEX.search(n.label)))
    index = max(used, default=0) + 1
    for node in nodes:
        node.label += f"-{index}"


def set_attributes(name: str, values: Sequence[tuple[str, Text]], step: Step) -> None:
    for key, value in [(key, text.fill(step)) for key, text in values]:
        set_attribute(step.node(name), key, value)


def attach(name: str, parent_name: str, step: Step) -> None:
    """A word that is attached to one of its own dependents first yields its place to that one."""
    node, parent = step.attached(name), step.attached(parent_name)
    if node.tree is not parent.tree or node is parent:
        raise QueryError("a node can be attached only to another node of its own tree")
    is_below = node in parent.ancestors()
    if not node.tree.dependency:
        if is_below or parent.token:
            raise QueryError(f"“{parent_name}” is a word, or is part of “{name}”")
        if surgery.with_unary_chain(node) in (parent, *parent.ancestors()):
            if node.parent is not parent:
                surgery.substitute(parent.children[0], [node])
            return
    elif is_below:
        surgery.reattach(parent, node.parent)
    surgery.reattach(node, parent)


def order(name: str, after: bool, landmark_name: str, step: Step) -> None:
    node, landmark = step.attached(name), step.attached(landmark_name)
    if node.tree is not landmark.tree:
        raise QueryError(f"“{name}” and “{landmark_name}” are of different sides")
    surgery.reorder(node, landmark, after=after)


def inflect(name: str, wanted: Text, step: Step) -> None:
    """To a Penn tag by the English dictionary, or to some features by the treebank's own words."""
    node, goal, scope = step.node(name).unit, wanted.fill(step), step.draft.scope
    token, lemma = node.token, attribute(node, "lemma", scope)
    if token is None or not isinstance(token.origin, Word):
        raise QueryError(f"“{name}” is a phrase, which cannot be inflected")
    if goal in PENN_BASES:
        form = english_form(lemma, goal)
        if node.label in PENN_BASES:
            node.label = goal
    elif "=" in goal:
        for key, value in features(goal).items():
            set_attribute(node, key, value)
        form = step.forms[node.tree.side].form(lemma, node.label, word_features(token.origin))
    else:
        raise QueryError(f"“{goal}” is neither a Penn tag such as VBD nor features as in Case=Dat")
    set_attribute(node, "form", _cased_like(token.spelling, form))


def change_case(name: str, capital: bool, step: Step) -> None:
    """Of the first letter of a word, or of a phrase's first word."""
    node = step.node(name)
    token = node.token or node.tokens()[0]
    first, rest = token.spelling[:1], token.spelling[1:]
    set_attribute(token, "form", (first.title() if capital else first.lower()) + rest)


def link(one: str, other: str, link_type: str, step: Step) -> None:
    step.draft.link(step.attached(one), step.attached(other), link_type)


def unlink(names: Sequence[str], step: Step) -> None:
    step.draft.unlink(step.node(names[0]), step.node(names[1]) if names[1:] else None)


def _made(new: str | Template, tree: QueryTree, step: Step) -> QueryNode:
    if isinstance(new, Template):
        return new.build(step, tree)[0]
    return step.draft.copy(step.node(new), tree)


def _wrap(
    template: Template, sisters: Sequence[QueryNode], step: Step
) -> tuple[QueryNode, QueryNode]:
    if sisters[0].tree.dependency:
        raise QueryError("a dependency tree has no phrases: use “insert” and “attach”")
    top, foot = template.build(step, sisters[0].tree)
    surgery.wrap(sisters, top, foot)
    return top, foot


def _dissolve(new: QueryNode, heir: QueryNode, step: Step) -> None:
    """Take a new node out again, and let its name stand for `heir`."""
    surgery.excise(new, new)
    step.nodes |= {name: heir for name, node in step.nodes.items() if node is new}


def _cased_like(model: str, form: str) -> str:
    """`form` with the capitals of `model`, as far as the two are spelled alike."""
    shared = 0
    while shared < min(len(model), len(form)) and model[shared].lower() == form[shared].lower():
        shared += 1
    if not shared and model[:1].isupper():
        return form[:1].title() + form[1:]
    return model[:shared] + form[shared:]

"""Reads one line of operations."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from dotgui.corpus import SURE
from dotgui.query.pattern import Pattern
from dotgui.query.rewriting import operations as do
from dotgui.query.rewriting.operations import Operation
from dotgui.query.rewriting.step import Attribute, Position, Template, Text, Variable
from dotgui.query.scanner import NAME, QUOTED, SLASHED, Scanner, unescaped
from dotgui.query.syntax import KEY

_END = r"(?=[\s\]]|\Z)"
_BARE = r"(?:\\.|[^\s\[\]\\])+"
_TREE_LABEL = r"\s*((?:\\.|[^\s()\\])+)"
_LABEL_PARTS = re.compile(rf"((?:\\.|[^\\])*?)(?:(?<=.)=({NAME}))?(@?)")
_PIECE = re.compile(rf"\\?%\{{({NAME})\}}|=\{{({NAME})(?:\.({KEY}))?\}}|\$([0-9])|\\(.)|(.)")
_MOST_LEVELS = 50


class OperationReader:
    """Knows the names that a rule's pattern gives, and those of the trees read so far."""

    def __init__(self, pattern: Pattern) -> None:
        self._names, self._variables = set(pattern.names), pattern.variables
        self._scanner = Scanner("")

    def line(self, scanner: Scanner) -> Operation:
        self._scanner = scanner
        operation = self._block(0)
        if not scanner.at_end:
            raise scanner.missing("the end of the line")
        return operation

    def _block(self, level: int) -> Operation:
        """One operation, or several in square brackets."""
        scanner = self._scanner
        self._check_level(level)
        if condition := scanner.take(r"if\s+(not\s+)?exists\b"):
            name = scanner.expect(NAME, "the name of a node")[0]
            self._names.add(name)
            return partial(do.if_exists, name, not condition[1], self._block(level + 1))
        blocks = []
        while scanner.take(r"\["):
            blocks.append(self._block(level + 1))
            scanner.expect(r"\]", "“]”")
        if blocks:
            return partial(do.in_turn, blocks)
        keyword = scanner.expect(rf"(?:{'|'.join(OPERATIONS)})\b", "an operation such as “relabel”")
        return OPERATIONS[keyword[0]](self)

    def _check_level(self, level: int) -> None:
        if level > _MOST_LEVELS:
            raise self._scanner.error("the brackets go too deep", self._scanner.next_position)

    def _name(self) -> str:
        name = self._scanner.expect(NAME, "the name of a node")
        return self._known(name[0], name.start())

    def _known(self, name: str, position: int) -> str:
        if name not in self._names:
            raise self._scanner.error(f"the rule names no node “{name}”", position)
        return name

    def _several(self, most: int | None = None) -> list[str]:
        names = [self._name()]
        while len(names) != most and self._scanner.peek(NAME):
            names.append(self._name())
        return names

    def _position(self) -> Position:
        found = self._scanner.expect(r"\$([+-])|>(-?)([0-9]{1,9})", "a position such as “>1”")
        child = int(found[3]) if found[3] else None
        return Position(self._name(), child, after="-" in found[0])

    def _source(self) -> str | Template:
        return self._tree() if self._scanner.peek(r"\(") else self._name()

    def _tree(self, level: int = 0) -> Template:
        # Tokens are taken tight, since in a tree a per cent sign is a word.
        scanner = self._scanner
        self._check_level(level)
        bracket = scanner.take(r"\s*\(", tight=True)
        token = scanner.take(_TREE_LABEL, tight=True)
        parts = _LABEL_PARTS.fullmatch(token[1]) if token else None
        if parts is None:
            raise scanner.missing("a label")
        children = []
        while bracket and scanner.peek(r"\s*[^\s)]", tight=True):
            children.append(self._tree(level + 1))
        if parts[3] and children:
            raise scanner.error("a foot cannot have children", scanner.position - 1)
        if bracket:
            scanner.expect(r"\)", "“)”")
        self._names.add(parts[2] or "")
        label = re.sub(r"\\([\\=@%()])", r"\1", parts[1])
        return Template(label, tuple(children), parts[2] or "", bool(parts[3]))

    def _footed_tree(self) -> Template:
        """A lone label is its own foot."""
        start, tree = self._scanner.next_position, self._tree()
        tree = tree if tree.children else replace(tree, is_foot=True)
        if tree.feet != 1:
            raise self._scanner.error("the tree must have one foot, as in (VP (V@))", start)
        return tree

    def _text(self, token: re.Match[str], group: int, groups: int = -1) -> Text:
        """`groups` is how many the expression has to which ``$1`` would refer."""
        pieces: list[str | int | Variable | Attribute] = []
        for piece in _PIECE.finditer(token[group]):
            variable, node, key, number, escaped, plain = piece.groups()
            position = token.start(group) + piece.start()
            if variable and variable not in self._variables:
                raise self._scanner.error(f"the pattern has no variable “{variable}”", position)
            if number and 0 <= groups < int(number):
                raise self._scanner.error(f"the expression has no group {number}", position)
            if variable:
                pieces.append(Variable(variable))
            elif node:
                pieces.append(Attribute(self._known(node, position), key or ""))
            else:
                pieces.append(
                    int(number) if number and groups >= 0 else escaped or plain or piece[0]
                )
        return Text(tuple(pieces))

    def _value(self) -> Text:
        scanner = self._scanner
        token = scanner.take(rf"\s*{QUOTED}", tight=True) or scanner.take(f"({_BARE})", tight=True)
        return self._text(token or scanner.expect(f"({_BARE})", "a value"), 1)

    def _relabel(self) -> Operation:
        name, take = self._name(), self._scanner.take
        if fixed := take(SLASHED + _END) or take(r"\|((?:\\.|[^|\\])*)\|" + _END):
            return partial(do.relabel, name, None, Text((unescaped(fixed[1]),)))
        if change := take(SLASHED + r"((?:\\.|[^\\])*?)/" + _END):
            expression = self._scanner.expression(change)
            return partial(do.relabel, name, expression, self._text(change, 2, expression.groups))
        if slash := self._scanner.peek(r"/\S"):
            raise self._scanner.error("this “/” is never closed", slash.start())
        return partial(do.relabel, name, None, self._value())

    def _replace(self) -> Operation:
        name, new = self._name(), [self._source()]
        while self._scanner.peek(r"[\w(]"):
            new.append(self._source())
        return partial(do.replace, name, new)

    def _set(self) -> Operation:
        name, values = self._name(), list[tuple[str, Text]]()
        while not values or self._scanner.peek(KEY):
            key = self._scanner.expect(
                rf"({KEY})=(?=\S)", "an attribute and its value, as in Case=Dat,"
            )
            values.append((key[1], self._value()))
        return partial(do.set_attributes, name, values)

    def _unset(self) -> Operation:
        name, keys = self._name(), [self._scanner.expect(KEY, "the name of an attribute")[0]]
        while key := self._scanner.take(KEY):
            keys.append(key[0])
        return partial(do.set_attributes, name, [(key, Text(())) for key in keys])

    def _is_after(self) -> bool:
        return self._scanner.expect(r"(before|after)\b", "“before” or “after”")[0] == "after"

    def _link_type(self) -> str:
        return found[0] if (found := self._scanner.take(NAME)) else SURE


OPERATIONS: dict[str, Callable[[OperationReader], Operation]] = {
    "relabel": OperationReader._relabel,
    "delete": lambda read: partial(do.delete, read._several()),
    "prune": lambda read: partial(do.prune, read._several()),
    "excise": lambda read: partial(do.excise, read._name(), read._name()),
    "insert": lambda read: partial(do.insert, read._source(), read._position()),
    "move": lambda read: partial(do.move, read._name(), read._position(), False),
    "moveprune": lambda read: partial(do.move, read._name(), read._position(), True),
    "replace": OperationReader._replace,
    "createSubtree": lambda read: partial(do.create_subtree, read._footed_tree(), read._several(2)),
    "adjoin": lambda read: partial(do.adjoin, read._footed_tree(), read._name(), False),
    "adjoinF": lambda read: partial(do.adjoin, read._footed_tree(), read._name(), True),
    "adjoinH": lambda read: partial(do.adjoin_to_head, read._footed_tree(), read._name()),
    "coindex": lambda read: partial(do.coindex, read._several()),
    "set": OperationReader._set,
    "unset": OperationReader._unset,
    "attach": lambda read: partial(do.attach, read._name(), read._name()),
    "order": lambda read: partial(do.order, read._name(), read._is_after(), read._name()),
    "inflect": lambda read: partial(do.inflect, read._name(), read._value()),
    "capitalise": lambda read: partial(do.change_case, read._name(), True),
    "uncapitalise": lambda read: partial(do.change_case, read._name(), False),
    "link": lambda read: partial(do.link, read._name(), read._name(), read._link_type()),
    "unlink": lambda read: partial(do.unlink, read._several(2)),
}
"""For each keyword, how its arguments are read."""

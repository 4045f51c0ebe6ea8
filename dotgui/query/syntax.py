"""Reads a pattern, by recursive descent.

pattern     = options [("=>" | "&&") options]
options     = clause {"|" clause}
clause      = node [disjunction]
node        = "(" clause ")" | ["!"] ["@"] description {"#1%variable"} ["=name"]
disjunction = conjunction {"|" conjunction}
conjunction = condition {["&"] condition}
condition   = ("!" | "?") condition | "[" disjunction "]" | "(" disjunction ")"
            | relation node | "<..." "{" clause {";" clause} "}"
"""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, reduce
from typing import TypeVar

from dotgui.query import relations
from dotgui.query.descriptions import Alternatives, AttributeTest, Description
from dotgui.query.pattern import (
    COUNTERPART,
    Both,
    Condition,
    Either,
    Maybe,
    NodePattern,
    Not,
    Pattern,
    Reference,
    Related,
)
from dotgui.query.relations import RELATIONS, Relation
from dotgui.query.scanner import NAME, QUOTED, SLASHED, Scanner, unescaped

T = TypeVar("T")

KEY = r"[\w.:-]+(?:\[\w+\])?"
"""The name of an attribute."""
# Beyond Tregex's own: the colon of nsubj:pass, and the dollar of PRP$ where it can be no relation.
_LABEL = r"(?:[^\s()/|@!#%&=?\[\]><~.,$:{};]|(?<=[a-z]):(?=[a-z]))+(?:\$(?=\s*(?:\Z|[)\]<>&|;}])))?"
_VALUE = r"[^\s(){},|/\"]+"
_FEATURE = r"([A-Z][a-z]\w*(?==[A-Z0-9])|lemma)=(?=[\w/\"])"
_RELATION = "|".join(map(re.escape, sorted(RELATIONS, key=len, reverse=True)))
_CONDITION = r"[\s!?(\[]*(?:[<>$.,:]|==)"
_MOST_PARTS = 150
"""Matching recurses once for each."""


@lru_cache(maxsize=32)
def parse_pattern(text: str) -> Pattern:
    """Raises `PatternError`."""
    return read_pattern(Scanner(text))


def read_pattern(scanner: Scanner) -> Pattern:
    """The pattern that fills the rest of the scanner's text."""
    return _Parser(scanner).pattern()


def quoted(label: str) -> str:
    """A label or a value as a pattern must spell it.

    >>> print(quoted("NP-SBJ"), quoted("PRP$"))
    NP-SBJ "PRP$"
    """
    if re.fullmatch(r"[^\W_][\w-]*|[a-z]+:[a-z]+", label):
        return label
    return '"' + re.sub(r'(["\\])', r"\\\1", label) + '"'


class _Parser:
    def __init__(self, scanner: Scanner) -> None:
        self._scanner, self._take, self._peek = scanner, scanner.take, scanner.peek
        self._names: set[str] = set()
        self._variables: set[str] = set()
        self._negations = self._parts = self._open_brackets = 0
        self._uses_links = False

    def pattern(self) -> Pattern:
        options = self._alternatives(self._clause, r"\|")
        if arrow := self._take("=>|&&"):
            self._uses_links |= arrow[0] == "=>"
            relation = relations.linked() if arrow[0] == "=>" else relations.across
            halves = self._alternatives(self._clause, r"\|")
            named = (replace(half, names=(*half.names, COUNTERPART)) for half in halves)
            across = Either(tuple(Related(relation, half) for half in named))
            options = [_with_condition(option, across) for option in options]
        if not self._scanner.at_end:
            raise self._scanner.missing("a relation such as “<”")
        names, variables = frozenset(self._names), frozenset(self._variables)
        return Pattern(tuple(options), names, variables, self._uses_links, source_only=bool(arrow))

    def _alternatives(self, read: Callable[[], T], bar: str) -> list[T]:
        """Each may give the same names, and none can refer to another's."""
        before, found = self._names, list[T]()
        after = set(before)
        while not found or self._take(bar):
            self._names = set(before)
            found.append(read())
            after |= self._names
        self._names = after
        return found

    def _clause(self) -> NodePattern:
        node = self._node()
        return _with_condition(node, self._disjunction()) if self._peek(_CONDITION) else node

    def _disjunction(self) -> Condition:
        options = self._alternatives(self._conjunction, rf"\|(?={_CONDITION})")
        return Either(tuple(options)) if options[1:] else options[0]

    def _conjunction(self) -> Condition:
        condition = self._condition()
        while self._take("&(?!&)") or self._peek(_CONDITION):
            condition = Both(condition, self._condition())
        return condition

    def _condition(self) -> Condition:
        self._count_part()
        if self._take("!"):
            self._negations += 1
            negated = Not(self._condition())
            self._negations -= 1
            return negated
        if self._take(r"\?"):
            return Maybe(self._condition())
        if bracket := self._take(r"[(\[]"):
            group = self._disjunction()
            self._close(bracket[0])
            return group
        if self._take(r"<\.\.\."):
            return self._all_children()
        return Related(self._relation(), self._node())

    def _all_children(self) -> Condition:
        self._scanner.expect(r"\{", "“{”")
        children: list[Condition] = []
        while not children or self._take(";"):
            self._count_part()
            children.append(Related(relations.child(len(children) + 1), self._clause()))
        self._close("{")
        no_more: Condition = Not(
            Related(relations.child(len(children) + 1), NodePattern(Description()))
        )
        return reduce(Both, children, no_more)

    def _relation(self) -> Relation:
        if link := self._take(r"<~(?:([\w|,:-]+)~)?>"):
            self._uses_links = True
            return relations.linked([k.split("|") for k in (link[1] or "").split(",") if k])
        if chain := self._take(r"[<>.,]\+"):
            bracket = self._take(r"[(\[]")
            negated, basic = bool(self._take("!")), bool(self._take("@"))
            description = replace(self._description(basic), negated=negated)
            if bracket:
                self._close(bracket[0])
            return relations.described_chain(chain[0], description.holds)
        if numbered := self._take(r"(<<<|<|>)(-?[0-9]{1,9})"):
            symbol, number = numbered[1], int(numbered[2])
            if not number:
                raise self._scanner.error("children count from 1, or from -1", numbered.start(2))
            if symbol == "<<<":
                return relations.leaf(number)
            down = relations.child(number)
            return down if symbol == "<" else relations.upwards(down)
        return RELATIONS[self._scanner.expect(_RELATION, "a relation such as “<”")[0]]

    def _node(self) -> NodePattern:
        if self._take(r"\("):
            self._count_part()
            self._open_brackets += 1
            node = self._clause()
            self._open_brackets -= 1
            self._close("(")
            return node
        negated, basic = bool(self._take("!")), bool(self._take("@"))
        if sign := self._take(r"~|=(?![=>])"):
            name = self._scanner.expect(NAME, "the name of a node")
            if name[0] not in self._names:
                raise self._scanner.error(f"no node is named “{name[0]}” yet", name.start())
            reference = Reference(name[0], sign[0] == "~", basic)
            return NodePattern(Description(), reference, (), negated, self._name())
        description = self._description(basic)
        if groups := self._groups(description):
            return NodePattern(description, None, groups, negated, self._name())
        return NodePattern(replace(description, negated=negated), names=self._name())

    def _name(self) -> tuple[str, ...]:
        if not self._take("=(?![=>])"):
            return ()
        name = self._scanner.expect(NAME, "a name for the node")
        if name[0] in self._names:
            raise self._scanner.error(f"two nodes are named “{name[0]}”", name.start())
        if self._negations:
            cause = "a node under “!” is never found, so it cannot have a name"
            raise self._scanner.error(cause, name.start())
        self._names.add(name[0])
        return (name[0],)

    def _groups(self, description: Description) -> tuple[tuple[int, str], ...]:
        groups = []
        expressions = () if description.labels is None else description.labels.expressions
        while group := self._take(rf"#([0-9]{{1,9}})\\?%({NAME})"):
            if any(int(group[1]) > expression.groups for expression in expressions):
                raise self._scanner.error(f"the expression has no group {group[1]}", group.start())
            groups.append((int(group[1]), group[2]))
            self._variables.add(group[2])
        return tuple(groups)

    def _description(self, basic: bool) -> Description:
        if feature := self._take(_FEATURE):
            test = AttributeTest(feature[1], self._choices(_LABEL, "a value"))
            return Description(tests=(test,))
        if special := self._take(r"(__|_ROOT_)(?![\w-])"):
            return Description(tests=self._tests(), root=special[0] == "_ROOT_")
        if self._peek(r"\{"):
            return Description(tests=self._tests(tight=False))
        return Description(self._choices(_LABEL, "a node", basic), self._tests())

    def _choices(self, bare: str, what: str, basic: bool = False) -> Alternatives:
        """Names and expressions between bars. Outside brackets, a spaced bar parts two patterns."""
        names, expressions = [], []
        while True:
            if slashed := self._take(SLASHED):
                expressions.append(self._scanner.expression(slashed))
            elif in_quotes := self._take(QUOTED):
                names.append(unescaped(in_quotes[1]))
            elif slash := self._peek("/"):
                raise self._scanner.error("this “/” is never closed", slash.start())
            else:
                names.append(self._scanner.expect(bare, what)[0])
            space = r"\s*" if self._open_brackets else ""
            if not self._take(rf"{space}\|{space}@?(?=/|\"|{bare})", tight=True):
                return Alternatives(names, expressions, basic)

    def _tests(self, tight: bool = True) -> tuple[AttributeTest, ...]:
        if not self._take(r"\{", tight=tight):
            return ()
        tests: list[AttributeTest] = []
        while not tests or self._take(","):
            negated = bool(self._take("!"))
            name = self._scanner.expect(KEY, "the name of an attribute")[0]
            sign = self._take("!?=")
            values = self._choices(_VALUE, "a value") if sign else None
            tests.append(AttributeTest(name, values, negated != bool(sign and sign[0] == "!=")))
        self._close("{")
        return tuple(tests)

    def _close(self, opening: str) -> None:
        closing = {"(": ")", "[": "]", "{": "}"}[opening]
        self._scanner.expect(re.escape(closing), f"“{closing}”")

    def _count_part(self) -> None:
        self._parts += 1
        if self._parts > _MOST_PARTS:
            cause = f"a pattern may have at most {_MOST_PARTS} relations and brackets"
            raise self._scanner.error(cause, self._scanner.next_position)


def _with_condition(node: NodePattern, condition: Condition) -> NodePattern:
    return replace(node, condition=Both(node.condition, condition) if node.condition else condition)

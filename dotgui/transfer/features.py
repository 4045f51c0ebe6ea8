"""The features of where a node stands, for the choice of its action and of a demand's carrier."""

from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from dotgui.loglinear import FeatureGroup
from dotgui.morphology.base import Inflection
from dotgui.transfer.rules.rule import SequenceRule
from dotgui.transfer.rules.table import RuleEntry
from dotgui.transfer.rules.views import NodeView


class Move(NamedTuple):
    """A slot of a rule that is not in place."""

    rule: int
    slot: int
    site: tuple[str, str]
    """The labels above the slot before and after."""


class Context(NamedTuple):
    """Where a node stands."""

    parent: tuple[str, str]
    """The labels of its parent before and after."""
    direct: bool
    """Whether the parent's rule is not in place."""
    left: str
    """The neighbour in its run: as a phrase sees it, a label; as a word does, a tag or lemma."""
    right: str
    move: Move | None
    """For a word, or a phrase of one child, the slot that it stands in by itself."""


ROOT = Context(("", ""), False, "", "", None)


def action_group(entry: RuleEntry, node: NodeView, context: Context) -> FeatureGroup:
    if node.form:
        return _word_action, entry.number, entry.action is None, node.label, node.form, context
    assert isinstance(entry.action, SequenceRule)
    kind = entry.action.source.label, entry.action.target.label, entry.action.in_place
    return _phrase_action, entry.number, kind, *context[:4]


def carrier_group(
    demand: Inflection, parent: str, run: Sequence[NodeView], index: int, able: Sequence[int]
) -> FeatureGroup:
    """For `run[index]` taking on an inflection, which all the nodes at `able` could."""
    kinds = ["word" if node.form else node.label for node in run]
    labels = ["", *(node.label for node in run), ""]
    rivals = tuple(kinds[other] for other in able if other != index)
    ends = index == able[0], index == able[-1]
    return _carrier, demand, (parent, kinds[index]), labels[index], labels[index + 2], ends, rivals


def _phrase_action(
    number: int, kind: tuple[str, str, bool], parent: Hashable, direct: bool, left: str, right: str
) -> Iterator[Hashable]:
    yield "action", number
    for who in (kind, kind[:2]):
        yield "in", who, parent, direct
        yield "after", who, parent, direct, left
        yield "before", who, parent, direct, right


def _word_action(
    number: int, unchanged: bool, tag: str, form: str, context: Context
) -> Iterator[Hashable]:
    yield "copied", unchanged, tag
    for who in ((number, tag), (number, form)):
        yield "word", who
        yield "word in", who, context.parent
        yield "word at", who, context.move and context.move.site
        yield "word by", who, context.move
        yield "word after", who, context.left
        yield "word before", who, context.right


def _carrier(
    demand: Inflection,
    who: tuple[str, str],
    left: str,
    right: str,
    ends: tuple[bool, bool],
    rivals: tuple[str, ...],
) -> Iterator[Hashable]:
    yield "carries", who
    yield "carries what", who, demand
    yield "carries first", who, ends[0]
    yield "carries last", who, ends[1]
    yield "carries after", who, left
    yield "carries before", who, right
    for rival in rivals:
        yield "carries beside", who, rival

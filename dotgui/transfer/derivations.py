"""From what the generalised rules made to a linked pair and its derivation."""

from collections.abc import Iterator, Mapping
from itertools import count

from dotgui.corpus import Link, Node, Pair, Phrase, Tree, Word, walk
from dotgui.formats.penn.brackets import writable_form
from dotgui.grammar.candidates import Derivation, Fragment
from dotgui.transfer.decoder import PartialDerivation

_Placed = dict[int, Node]
"""By the identity of a node of a derivation's target, the same with ids of its own."""


def pair_of(made: PartialDerivation) -> Pair:
    return _placed_pair(made, {})


def derivation_of(made: PartialDerivation, log_source: float) -> Derivation:
    """`log_source` is the log probability of the source tree. A copy is one fragment."""
    placed: _Placed = {}
    pair, numbers, fragments = _placed_pair(made, placed), count(1), []
    for step in _steps(made):
        copied = step.target is step.source
        fillers = [] if copied else [(next(numbers), own) for run in step.runs for own in run]
        source_slots = {own.source.id: slot for slot, own in fillers}
        target_slots = {placed[id(own.target)].id: slot for slot, own in fillers}
        source_nodes: set[int] = set()
        target_nodes: set[int] = set()
        fragments.append(
            Fragment(
                piece(step.source, source_slots, source_nodes),
                piece(placed[id(step.target)], target_slots, target_nodes),
                frozenset(source_nodes),
                frozenset(target_nodes),
                sum(part.own_score for part in step.all()) if copied else step.own_score,
                () if copied or step.choice is None else step.choice.entry.pair_ids,
            )
        )
    total = log_source + sum(fragment.log_probability for fragment in fragments)
    return Derivation(pair, tuple(fragments), total)


def _steps(made: PartialDerivation) -> Iterator[PartialDerivation]:
    """From the root down, as far as the copies."""
    due = [made]
    while due:
        yield (step := due.pop())
        if step.target is not step.source:
            due += [filler for run in step.runs for filler in run][::-1]


def _placed_pair(made: PartialDerivation, placed: _Placed) -> Pair:
    target, links = _place(made.target, count(1), placed), []
    for step in _steps(made):
        if step.target is step.source:
            links += [Link(node.id, placed[id(node)].id) for node in walk(step.source)]
        else:
            links.append(Link(step.source.id, placed[id(step.target)].id))
    return Pair("", Tree(made.source), Tree(target), tuple(links))


def _place(node: Node, ids: Iterator[int], placed: _Placed) -> Node:
    if isinstance(node, Word):
        placed[id(node)] = Word(next(ids), node.label, node.form)
    else:
        number = next(ids)
        children = tuple([_place(child, ids, placed) for child in node.children])
        placed[id(node)] = Phrase(number, node.label, children)
    return placed[id(node)]


def whole_pair(pair: Pair, log_probability: float) -> Derivation:
    """The derivation that takes a corpus pair as it stands."""
    source_nodes: set[int] = set()
    target_nodes: set[int] = set()
    texts = piece(pair.source.root, {}, source_nodes), piece(pair.target.root, {}, target_nodes)
    nodes = frozenset(source_nodes), frozenset(target_nodes)
    return Derivation(pair, (Fragment(*texts, *nodes, 0.0, (pair.id,)),), log_probability)


def piece(node: Node, slots: Mapping[int, int], brought: set[int]) -> str:
    """The brackets of `node` down to `slots`. The ids of the nodes written go into `brought`."""
    if node.id in slots:
        return f"({node.label}@{slots[node.id]})"
    brought.add(node.id)
    if isinstance(node, Word):
        return f"({node.label} {writable_form(node.form)})"
    return f"({node.label} {' '.join(piece(child, slots, brought) for child in node.children)})"

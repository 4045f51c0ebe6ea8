"""From what the generalised rules made to a linked pair and its derivation."""

from collections.abc import Mapping
from itertools import count

from dotgui.corpus import Link, Node, Pair, Phrase, Tree, Word, walk
from dotgui.formats.penn.brackets import writable_form
from dotgui.grammar.candidates import Derivation, Fragment
from dotgui.transfer.decoder import PartialDerivation


def derivation_of(made: PartialDerivation, log_source: float) -> Derivation:
    """`log_source` is the log probability of the source tree. A copy is one fragment."""
    ids = count(1)
    placed: dict[int, Node] = {}
    """By the identity of a node of `made.target`, the same with ids of its own."""

    def place(node: Node) -> Node:
        if isinstance(node, Word):
            placed[id(node)] = Word(next(ids), node.label, node.form)
        else:
            placed[id(node)] = Phrase(next(ids), node.label, tuple(map(place, node.children)))
        return placed[id(node)]

    target = place(made.target)
    links: list[Link] = []
    fragments: list[Fragment] = []
    numbers = count(1)

    def visit(made: PartialDerivation) -> None:
        copied = made.target is made.source
        fillers = [] if copied else [filler for run in made.runs for filler in run]
        linked = walk(made.source) if copied else ()
        links.extend(Link(node.id, placed[id(node)].id) for node in linked)
        if not copied:
            links.append(Link(made.source.id, placed[id(made.target)].id))
        slots = [next(numbers) for _ in fillers]
        source_slots = {f.source.id: slot for f, slot in zip(fillers, slots, strict=True)}
        target_slots = {
            placed[id(f.target)].id: slot for f, slot in zip(fillers, slots, strict=True)
        }
        source_nodes: set[int] = set()
        target_nodes: set[int] = set()
        fragments.append(
            Fragment(
                piece(made.source, source_slots, source_nodes),
                piece(placed[id(made.target)], target_slots, target_nodes),
                frozenset(source_nodes),
                frozenset(target_nodes),
                sum(part.own_score for part in made.all()) if copied else made.own_score,
                () if copied or made.choice is None else made.choice.entry.pair_ids,
            )
        )
        for filler in fillers:
            visit(filler)

    visit(made)
    pair = Pair("", Tree(made.source), Tree(target), tuple(links))
    total = log_source + sum(fragment.log_probability for fragment in fragments)
    return Derivation(pair, tuple(fragments), total)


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

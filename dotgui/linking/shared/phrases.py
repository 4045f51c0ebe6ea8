"""Linking phrases that hold the same linked material, whatever their labels and bracketing."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set

from dotgui.corpus import Node, Phrase, Tree
from dotgui.linking.draft import Draft
from dotgui.linking.shared.context import Context, Sentence

_Alignment = tuple[float, tuple[tuple[Phrase, Phrase], ...]]

_SAME_LABEL = 3.0
"""More than a link can gain otherwise, so that equal labels decide within a chain."""


def link_upward(draft: Draft, context: Context) -> None:
    """Add a link between each two free phrases that have exactly the same links below them."""
    source_bits = {source: 1 << place for place, source in enumerate(draft.partners)}
    target_bits = {draft.partners[source]: bit for source, bit in source_bits.items()}
    sources = _chains(draft.source, context.source, source_bits, draft.linked_sources)
    targets = _chains(draft.target, context.target, target_bits, draft.linked_targets)
    for held, chain in sources.items():
        for source, target in _align(chain, targets.get(held, ()), draft, context):
            share = min(
                _linked_share(source, context.source, draft.linked_sources),
                _linked_share(target, context.target, draft.linked_targets),
            )
            draft.link(source, target, 0.3 + 0.5 * share + 0.15 * (source.label == target.label))
    # Under the roots, only children are partners even where the sentences share no word.
    source_spine = list(_spine(draft.source.root, context.source))
    target_spine = list(_spine(draft.target.root, context.target))
    for source, target in _align(source_spine, target_spine, draft, context):
        draft.link(source, target, 0.5)


def _chains(
    tree: Tree, sentence: Sentence, bits: Mapping[int, int], linked: Set[int]
) -> dict[int, list[Phrase]]:
    """The free phrases by the bit set of the links below them, the lowest phrase first."""
    held: dict[int, int] = {}
    chains = defaultdict(list)
    for node in reversed(list(tree.nodes.values())):
        held[node.id] = bits.get(node.id, 0)
        if isinstance(node, Phrase):
            held[node.id] += sum(held[child.id] for child in node.children)
            if held[node.id] and node.id not in linked and node.id in sentence.spans:
                chains[held[node.id]].append(node)
    return chains


def _spine(node: Node, sentence: Sentence) -> Iterator[Phrase]:
    """The chain of phrases below `node` that have no sisters."""
    while len(children := sentence.children(node)) == 1 and isinstance(children[0], Phrase):
        yield children[0]
        node = children[0]


def _align(
    sources: Sequence[Phrase], targets: Sequence[Phrase], draft: Draft, context: Context
) -> tuple[tuple[Phrase, Phrase], ...]:
    """Pair off two chains in order, preferring equal labels and then equal numbers of words."""
    row: list[_Alignment] = [(0.0, ())] * (len(targets) + 1)
    for source in sources:
        previous, row = row, row[:1]
        for place, target in enumerate(targets):
            options = [previous[place + 1], row[place]]
            if draft.allows(source, target):
                narrow, wide = sorted((context.source.width(source), context.target.width(target)))
                gain = narrow / wide + _SAME_LABEL * (source.label == target.label)
                total, chosen = previous[place]
                options.append((total + gain, (*chosen, (source, target))))
            row.append(max(options, key=lambda option: option[0]))
    return row[-1][1]


def _linked_share(phrase: Phrase, sentence: Sentence, linked: Set[int]) -> float:
    start, end = sentence.spans[phrase.id]
    return sum(word.id in linked for word in sentence.words[start:end]) / (end - start)

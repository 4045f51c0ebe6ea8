"""The parses of a pair's two sentences, made to agree on the stretches that they share.

Each sentence is parsed with the other's parse as advice. The target then takes over the source's
subtrees wherever both have a node over the same shared words.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from dotgui.corpus import Node, Phrase, Tree, Word
from dotgui.induction.nesting import as_typed, nested_tree
from dotgui.induction.phrases import Span
from dotgui.induction.runs import Aligned, Run, Words
from dotgui.parsing.failures import NoParse, check_length
from dotgui.parsing.markov.guide import Bracketing
from dotgui.parsing.markov.parser import NO_ADVICE, Advice, MarkovParser

_ADVICE_TO_SOURCE, _ADVICE_TO_TARGET = 1.0, 4.0
"""In nats. New sources are parsed alone, so the source's own reading counts for more."""


def best_parse(
    parser: MarkovParser | None, words: Words, advice: Advice = NO_ADVICE
) -> Tree | None:
    with suppress(NoParse):
        check_length(len(words))
        if parser:
            return as_typed(parser.best(words, advice), words)
    return None


def parse_together(
    parsers: Sequence[MarkovParser | None], source: Words, target: Words, runs: Sequence[Run]
) -> tuple[Tree | None, Tree | None]:
    """`runs` are of words that are the same on both sides."""
    backwards = [Run(run.target, run.source, run.length) for run in runs]
    draft = best_parse(parsers[1], target)
    first = best_parse(parsers[0], source, _advice(draft, backwards, _ADVICE_TO_SOURCE))
    if not (first and draft and runs):
        return first, draft
    second = best_parse(parsers[1], target, _advice(first, runs, _ADVICE_TO_TARGET)) or draft
    shared: dict[Span, list[Node]] = {}
    for span, node in _spans(first):
        if node is not first.root and (moved := _moved(span, runs)):
            shared.setdefault(moved, []).append(node)
    places = {node.id: span for span, node in _spans(second)}

    def adopt(node: Node) -> Node:
        alike = shared.get(places[node.id], []) if node is not second.root else []
        for other in alike:
            if other.label == node.label or (isinstance(node, Word) and isinstance(other, Word)):
                return other
        if isinstance(node, Word):
            return node
        return replace(node, children=tuple(map(adopt, node.children)))

    return first, as_typed(adopt(second.root), target)


def projected(tree: Tree, pair: Aligned, words: Words, tags: Sequence[str]) -> Tree:
    """The target's `words` under those phrases of the source `tree` that stay in one piece."""
    links = [(run.source + n, run.target + n) for run in pair.runs for n in range(run.length)]
    phrases: dict[Span, str] = {}
    for (start, end), node in _spans(tree):
        partners = [j for i, j in links if start <= i < end]
        if isinstance(node, Phrase) and node is not tree.root and partners:
            low, high = min(partners), max(partners) + 1
            if sum(low <= j < high for _, j in links) == len(partners):
                phrases.setdefault((low, high), node.label)
    made = nested_tree(words, tags, phrases)
    return Tree(replace(made.root, label=tree.root.label))


def _advice(tree: Tree | None, runs: Sequence[Run], weight: float) -> Advice:
    """The tags and phrases that `tree` has within the runs, at their places on the other side."""
    if tree is None:
        return NO_ADVICE
    found = Bracketing.of(tree)
    tags = {r.target + n: found.tags[r.source + n] for r in runs for n in range(r.length)}
    phrases = [(*span, label) for i, j, label in found.phrases if (span := _moved((i, j), runs))]
    return Advice(tags, phrases, weight)


def _moved(span: Span, runs: Sequence[Run]) -> Span | None:
    for run in runs:
        if run.source <= span[0] and span[1] <= run.source + run.length:
            return span[0] - run.source + run.target, span[1] - run.source + run.target
    return None


def _spans(tree: Tree) -> Iterator[tuple[Span, Node]]:
    """Parents first."""
    for node in tree.nodes.values():
        cover = tree.covers[node.id]
        yield (cover.bit_length() - cover.bit_count(), cover.bit_length()), node

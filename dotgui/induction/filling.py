"""Adds the brackets that Alignment-Based Learning selects, where the pairs left a phrase flat."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from dotgui.corpus import Phrase, Tree
from dotgui.induction.clustering import Evidence, merge_alike
from dotgui.induction.phrases import Brackets, Classes, Span, crosses, edge_evidence
from dotgui.progress import Progress, silent

_MOST = 8
_FLAT = 4
"""A phrase with more children than this is open to further brackets."""


def fill_gaps(
    sentences: Sequence[Classes],
    found: Sequence[Brackets],
    proposed: Sequence[Sequence[Span]],
    first_label: int,
    progress: Progress = silent,
) -> list[Brackets]:
    """`found` with the `proposed` spans that fit, under labels from `first_label` up.

    A string of classes must be proposed in most places where it occurs, since a parser cannot
    learn a bracket that comes and goes.
    """
    votes = Counter(s[a:b] for s, spans in zip(sentences, proposed, strict=True) for a, b in spans)
    seen: Counter[Classes] = Counter()
    for done, classes in enumerate(sentences):
        progress("Filling gaps", done, len(sentences))
        strings = (classes[a:b] for b in range(len(classes) + 1) for a in range(b - 1))
        seen.update(string for string in strings if string in votes)
    evidence: defaultdict[Span, Evidence] = defaultdict(dict)
    filled = [dict(brackets) for brackets in found]
    added = []
    for classes, brackets, spans in zip(sentences, filled, proposed, strict=True):
        for start, end in spans:
            string = classes[start:end]
            if 2 * votes[string] > seen[string] and _fits((start, end), brackets, len(classes)):
                edges = string[0], string[-1]
                edge_evidence(evidence[edges], string)
                brackets[start, end] = first_label
                added.append((brackets, (start, end), edges))
    labels = merge_alike(evidence, _MOST, progress)
    for brackets, span, edges in added:
        brackets[span] += labels[edges]
    return filled


def spans_of(tree: Tree) -> list[Span]:
    """The spans of a tree's phrases of several words, the outermost first."""
    covers = (tree.covers[node.id] for node in tree.nodes.values() if isinstance(node, Phrase))
    spans = ((c.bit_length() - c.bit_count(), c.bit_length()) for c in covers if c.bit_count() > 1)
    return list(dict.fromkeys(spans))


def _fits(span: Span, brackets: Brackets, length: int) -> bool:
    if span in brackets or span == (0, length) or crosses(span, brackets):
        return False
    around = [(b - a, a, b) for a, b in (*brackets, (0, length)) if a <= span[0] and span[1] <= b]
    width, place, stop = min(around)
    children = 0
    while place < stop:
        place = max((b for a, b in brackets if a == place and b - a < width), default=place + 1)
        children += 1
    return children > _FLAT

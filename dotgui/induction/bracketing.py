"""Two trees with matching brackets and labels for each pair of plain sentences."""

from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar

from dotgui.corpus import Tree
from dotgui.induction.filling import fill_gaps, spans_of
from dotgui.induction.nesting import nested_tree
from dotgui.induction.phrases import Brackets, Classes, Span, find_phrases
from dotgui.induction.runs import Aligned, Words, align_pairs, in_lower_case
from dotgui.induction.splitting import Split, find_splits
from dotgui.induction.word_classes import word_classes
from dotgui.progress import Progress, silent

Proposer = Callable[[Sequence[Words]], Sequence[Tree]]
"""Gives each sentence a tree, from the sentences alone."""

Label = TypeVar("Label")


def bracket_pairs(
    pairs: Sequence[tuple[Words, Words]], propose: Proposer, progress: Progress = silent
) -> list[tuple[Tree, Tree]]:
    """The pairs' own evidence comes first. The brackets of `propose` fill what that leaves flat."""
    aligned = align_pairs([(in_lower_case(s), in_lower_case(t)) for s, t in pairs], progress)
    classes = word_classes(aligned, progress)
    sources = [tuple(classes[word] for word in pair.source) for pair in aligned]
    targets = [tuple(classes[word] for word in pair.target) for pair in aligned]
    found = find_phrases(aligned, sources, progress)
    splits = find_splits(aligned, sources, found)

    # A target that is mostly runs takes its structure from its source.
    own = [n for n, pair in enumerate(aligned) if 3 * len(pair.added()) > len(pair.target)]
    trees = propose([pair.source for pair in aligned] + [aligned[n].target for n in own])
    spans = [spans_of(tree) for tree in trees]
    proposed = [
        [span for span in mine if _is_matchable(span, pair)]
        for pair, mine in zip(aligned, spans, strict=False)
    ]
    proposed += [
        [span for span in mine if _is_matchable(span, aligned[n].swapped(), inside=False)]
        for n, mine in zip(own, spans[len(aligned) :], strict=True)
    ]
    filled = fill_gaps(
        sources + [targets[n] for n in own],
        found + [_projected(found[n], aligned[n]) for n in own],
        proposed,
        1 + max((label for brackets in found for label in brackets.values()), default=-1),
        progress,
    )
    targets_own = dict(zip(own, filled[len(aligned) :], strict=True))

    names: dict[tuple[int, int], str] = {}
    result = []
    for n, (source, target) in enumerate(pairs):
        progress("Building trees", n, len(pairs))
        brackets = _projected(filled[n], aligned[n]) | targets_own.get(n, {})
        named = _named(filled[n], sources[n], splits, names)
        partners = _named(brackets, targets[n], splits, names) | _projected(named, aligned[n])
        result.append((_tree(source, sources[n], named), _tree(target, targets[n], partners)))
    return result


def _is_matchable(span: Span, pair: Aligned, inside: bool = True) -> bool:
    """Whether a source span touches no run or, if `inside`, lies within one."""
    start, end = span
    return all(
        inside and run.source <= start and end <= run.source + run.length
        for run in pair.runs
        if start < run.source + run.length and run.source < end
    )


def _projected(brackets: Mapping[Span, Label], pair: Aligned) -> dict[Span, Label]:
    """The source's brackets that lie within runs, at their places in the target."""
    return {
        (start - run.source + run.target, end - run.source + run.target): label
        for run in pair.runs
        for (start, end), label in brackets.items()
        if run.source <= start and end <= run.source + run.length
    }


def _named(
    brackets: Brackets,
    classes: Classes,
    splits: Mapping[int, Split],
    names: dict[tuple[int, int], str],
) -> dict[Span, str]:
    """`names` gains the labels that are new, numbered in order of appearance."""
    named = {}
    for (start, end), label in sorted(brackets.items()):
        variant = splits[label].variant(classes[start:end]) if label in splits else 0
        named[start, end] = names.setdefault((label, variant), f"X{len(names) + 1}")
    return named


def _tree(forms: Words, classes: Classes, labels: Mapping[Span, str]) -> Tree:
    return nested_tree(forms, [f"W{number + 1}" for number in classes], labels)

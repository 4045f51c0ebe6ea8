"""Labelled brackets from the runs of sentence pairs, and from whatever resembles those runs."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence

from dotgui.induction.clustering import Evidence, merge_alike
from dotgui.induction.runs import Aligned
from dotgui.progress import Progress, silent

Span = tuple[int, int]
Classes = tuple[int, ...]
"""The classes of some words."""
Brackets = dict[Span, int]
"""The label of each phrase of a sentence, as a number."""

_MOST = 12
_LONGEST = 20
"""The longest stretch that is compared with the runs."""
_OFTEN = 3
_RUN_SHARE = 0.1
"""Of the occurrences of a string of classes, so many must be runs for all to be bracketed."""
_CONTEXT_SHARE = 0.3
"""Of the stretches in a context, so many must have one label for the others to get it."""


def crosses(span: Span, brackets: Brackets) -> bool:
    start, end = span
    return any(start < a < end < b or a < start < b < end for a, b in brackets)


def edge_evidence(evidence: Evidence, classes: Classes) -> None:
    """Count a phrase by its first and its last class."""
    for feature in ((0, classes[0]), (-1, classes[-1])):
        evidence[feature] = evidence.get(feature, 0) + 1


def find_phrases(
    pairs: Sequence[Aligned], sources: Sequence[Classes], progress: Progress = silent
) -> list[Brackets]:
    """The brackets of each source. All lie within runs, so the target can have them too."""
    found = _bracket_runs(pairs, sources, progress)
    labels = _usual_labels(pairs, sources, found, progress)
    fillers, contexts = _usual_contexts(pairs, sources, labels, progress)
    openers = {(label, string[0]) for string, label in labels.items()}
    for done, (pair, classes, brackets) in enumerate(zip(pairs, sources, found, strict=True)):
        progress("Bracketing phrases", done, len(pairs))
        proposals = []
        for start, end in _stretches(pair):
            context = _context(classes, start, end)
            label = labels.get(classes[start:end])
            unlike = label is None
            if unlike and end - start > 1 and (contexts.get(context), classes[start]) in openers:
                label = contexts[context]
            if label is not None:
                proposals.append(
                    (end - start == 1, -fillers[context][label], unlike, start, end, label)
                )
        # Of two that cross, the one wins whose label is commoner between its neighbours.
        for single, _, _, start, end, label in sorted(proposals):
            around = brackets.get((start - 1, end)), brackets.get((start, end + 1))
            if not crosses((start, end), brackets) and not (single and label in around):
                brackets.setdefault((start, end), label)
    return found


def _bracket_runs(
    pairs: Sequence[Aligned], sources: Sequence[Classes], progress: Progress
) -> list[Brackets]:
    """Runs that play one part share a label, and so do parts that are filled alike."""
    evidence: defaultdict[Hashable, Evidence] = defaultdict(dict)
    lengths: defaultdict[Hashable, list[int]] = defaultdict(list)
    for pair, classes in zip(pairs, sources, strict=True):
        for run in pair.runs:
            role = pair.role(run)
            edge_evidence(evidence[role], classes[run.source : run.source + run.length])
            lengths[role].append(run.length)
    labels = merge_alike(evidence, _MOST, progress)
    # A single word is a phrase too, in a part that phrases often play.
    phrasal = {role for role, ns in lengths.items() if 4 * sum(n > 1 for n in ns) >= len(ns)}
    return [
        {
            (run.source, run.source + run.length): labels[pair.role(run)]
            for run in pair.runs
            if run.length < len(pair.source) and (run.length > 1 or pair.role(run) in phrasal)
        }
        for pair in pairs
    ]


def _usual_labels(
    pairs: Sequence[Aligned],
    sources: Sequence[Classes],
    found: Sequence[Brackets],
    progress: Progress,
) -> dict[Classes, int]:
    """The strings of classes that are often runs, each with its label."""
    uses: defaultdict[Classes, Counter[int]] = defaultdict(Counter)
    for classes, brackets in zip(sources, found, strict=True):
        for (start, end), label in brackets.items():
            uses[classes[start:end]][label] += 1
    seen: Counter[Classes] = Counter()
    for done, (pair, classes) in enumerate(zip(pairs, sources, strict=True)):
        progress("Comparing runs", done, len(pairs))
        seen.update(string for a, b in _stretches(pair) if (string := classes[a:b]) in uses)
    usual = {string: labels.most_common(1)[0] for string, labels in uses.items()}
    return {s: label for s, (label, n) in usual.items() if n >= max(_OFTEN, _RUN_SHARE * seen[s])}


def _usual_contexts(
    pairs: Sequence[Aligned],
    sources: Sequence[Classes],
    labels: Mapping[Classes, int],
    progress: Progress,
) -> tuple[defaultdict[Span, Counter[int]], dict[Span, int]]:
    """How often each label stands between two classes, and the usual one if there is one."""
    fillers: defaultdict[Span, Counter[int]] = defaultdict(Counter)
    seen: Counter[Span] = Counter()
    for done, (pair, classes) in enumerate(zip(pairs, sources, strict=True)):
        progress("Comparing contexts", done, len(pairs))
        for start, end in _stretches(pair):
            context = _context(classes, start, end)
            seen[context] += 1
            if (label := labels.get(classes[start:end])) is not None:
                fillers[context][label] += 1
    contexts = {
        context: label
        for context, counts in fillers.items()
        for label, count in counts.most_common(1)
        if count >= max(_OFTEN, _CONTEXT_SHARE * seen[context])
    }
    return fillers, contexts


def _stretches(pair: Aligned) -> Iterator[Span]:
    for run in pair.runs:
        stop = run.source + run.length
        for start in range(run.source, stop):
            for end in range(start + 1, min(stop, start + _LONGEST) + 1):
                if end - start < len(pair.source):
                    yield start, end


def _context(classes: Classes, start: int, end: int) -> Span:
    return classes[start - 1] if start else -1, classes[end] if end < len(classes) else -1

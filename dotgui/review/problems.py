"""Finds the places in a pair where the annotation may be inconsistent."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum

from dotgui.corpus import Node, Pair, Phrase, Tree, Word, walk
from dotgui.corpus.selection import select_links
from dotgui.linking.word_matching import given_lemma
from dotgui.morphology import lemmas
from dotgui.parsing.dependencies.conflicts import conflicts

_Forms = tuple[str, ...]


class Kind(StrEnum):
    TAG = "tagged differently"
    BRACKETS = "bracketed differently"
    UNLINKED = "shared but unlinked"
    CROSSING = "crossing links"
    HEADS = "attached differently"


Change = tuple[Kind, str, str]
"""What a problem has in common with its like in other pairs, such as the two tags."""


@dataclass(frozen=True, slots=True)
class Problem:
    kind: Kind
    summary: str
    explanation: str
    source: tuple[int, ...]
    target: tuple[int, ...]
    change: Change | None
    """None if it is a problem however often it occurs."""
    count: int = 1
    """How many problems it stands for."""


@dataclass(frozen=True, slots=True)
class Findings:
    problems: tuple[Problem, ...]
    inflections: frozenset[Change]
    """The changes of tag between linked words that are different forms of one lemma."""


def examine(pair: Pair) -> Findings:
    source, target = _Sentence(pair.source), _Sentence(pair.target)
    problems = (
        *_tags(pair, source, target),
        *_brackets(source, target),
        *_unlinked(pair, source, target),
        *_crossings(pair, source, target),
        *_heads(pair),
    )
    inflections = frozenset(
        (Kind.TAG, one.label, other.label)
        for one, other in _linked_words(pair)
        if one.label != other.label and _inflected(one, other)
    )
    return Findings(problems, inflections)


class _Sentence:
    """A tree's pronounced words in lower case, and the nodes over each run of them."""

    def __init__(self, tree: Tree) -> None:
        self.tree = tree
        self.words = tree.pronounced
        self.forms = tuple(word.form.casefold() for word in self.words)
        places = {word.id: (place,) for place, word in enumerate(self.words)}
        self.places: dict[int, tuple[int, ...]] = {}
        for node in reversed(list(tree.nodes.values())):
            self.places[node.id] = (
                tuple(sorted(place for child in node.children for place in self.places[child.id]))
                if isinstance(node, Phrase)
                else places.get(node.id, ())
            )
        self.yields = {i: tuple(self.forms[p] for p in self.places[i]) for i in tree.nodes}
        self.nodes: defaultdict[_Forms, list[Node]] = defaultdict(list)
        for node in tree.nodes.values():
            if self.yields[node.id]:
                self.nodes[self.yields[node.id]].append(node)

    def only_run(self, forms: _Forms) -> tuple[int, ...]:
        """The places of `forms` if they stand in a row exactly once, else nothing."""
        size = len(forms)
        starts = [
            start
            for start, form in enumerate(self.forms)
            if form == forms[0] and self.forms[start : start + size] == forms
        ]
        return tuple(range(starts[0], starts[0] + size)) if len(starts) == 1 else ()

    def phrases(self, forms: _Forms) -> list[Node]:
        return [node for node in self.nodes.get(forms, ()) if isinstance(node, Phrase)]

    def largest_within(self, run: tuple[int, ...]) -> list[Node]:
        inside = {i for i, places in self.places.items() if places and set(places).issubset(run)}
        parents = self.tree.parents
        return [
            self.tree.nodes[i] for i in inside if i not in parents or parents[i].id not in inside
        ]

    def quote(self, places: tuple[int, ...]) -> str:
        forms = [self.words[place].form for place in places]
        if len(forms) > 4:
            forms[2:-1] = ["…"]
        return f"“{' '.join(forms)}”"


def _linked_words(pair: Pair) -> Iterator[tuple[Word, Word]]:
    for link in pair.links:
        one, other = pair.source.nodes[link.source], pair.target.nodes[link.target]
        if isinstance(one, Word) and isinstance(other, Word):
            yield one, other


def _inflected(one: Word, other: Word) -> bool:
    if one.form.casefold() == other.form.casefold():
        return False
    if given_lemma(one) and given_lemma(other):
        return one.lemma == other.lemma
    return not lemmas(one.form).isdisjoint(lemmas(other.form))


def _tags(pair: Pair, source: _Sentence, target: _Sentence) -> Iterator[Problem]:
    """Words are the same if they are spelled alike, and linked or else the only two so spelled."""
    same = [(a, b) for a, b in _linked_words(pair) if a.form.casefold() == b.form.casefold()]
    sources, targets = {k.source for k in pair.links}, {k.target for k in pair.links}
    for word, form in zip(source.words, source.forms, strict=True):
        if word.id not in sources and source.forms.count(form) == target.forms.count(form) == 1:
            twin = target.words[target.forms.index(form)]
            if twin.id not in targets and (word.id, twin.id) not in pair.removed:
                same.append((word, twin))
    for one, other in same:
        if one.label != other.label and one.label and other.label:
            yield Problem(
                Kind.TAG,
                f"{one.label} → {other.label}  “{one.form}”",
                f"“{one.form}” is tagged {one.label} in the source, {other.label} in the target.",
                (one.id,),
                (other.id,),
                (Kind.TAG, one.label, other.label),
            )


def _brackets(source: _Sentence, target: _Sentence) -> Iterator[Problem]:
    """Runs of words that both sides have once, with different phrases over them."""
    sides = (source, target)
    for forms in dict.fromkeys([*source.nodes, *target.nodes]):
        phrases = [side.phrases(forms) for side in sides]
        before, after = ("+".join(p.label for p in own) or "no phrase" for own in phrases)
        if before == after or not all(runs := [side.only_run(forms) for side in sides]):
            continue
        here, there = (
            tuple(node.id for node in own or side.largest_within(run))
            for side, own, run in zip(sides, phrases, runs, strict=True)
        )
        words = source.quote(runs[0])
        yield Problem(
            Kind.BRACKETS,
            f"{before} → {after}  {words}",
            f"{words} is {before} in the source, {after} in the target.",
            here,
            there,
            (Kind.BRACKETS, before, after),
        )


def _unlinked(pair: Pair, source: _Sentence, target: _Sentence) -> Iterator[Problem]:
    """The largest nodes with the same words and no link, but for those the user has unlinked."""
    sources = {pair.source.root.id, *(link.source for link in pair.links)}
    targets = {pair.target.root.id, *(link.target for link in pair.links)}
    for link in pair.links:
        # A link between equal phrases stands for their insides, if nothing in there is linked.
        inside = [node.id for node in walk(pair.source.nodes[link.source])][1:]
        if source.yields[link.source] == target.yields[link.target] and sources.isdisjoint(inside):
            sources.update(inside)
            targets.update(node.id for node in walk(pair.target.nodes[link.target]))
    for node in pair.source.nodes.values():
        forms = source.yields[node.id]
        if node.id in sources:
            continue
        for twin in target.nodes.get(forms, ()):
            if twin.id in targets or type(twin) is not type(node):
                continue
            if isinstance(node, Phrase) and node.label != twin.label:
                continue
            sources.update(below.id for below in walk(node))
            targets.update(below.id for below in walk(twin))
            if (node.id, twin.id) not in pair.removed:
                name = f"{node.label} {source.quote(source.places[node.id])}".lstrip()
                explanation = f"{name} is on both sides, and linked on neither."
                change = (Kind.UNLINKED, node.label, " ".join(forms))
                yield Problem(Kind.UNLINKED, name, explanation, (node.id,), (twin.id,), change)
            break


def _heads(pair: Pair) -> Iterator[Problem]:
    """Arcs that the other side's tree speaks against."""
    for found in conflicts(pair):
        arcs = (found.source, found.source_head), (found.target, found.target_head)
        here, there = ((word.id, head.id) for word, head in arcs)
        one, other = (f"{word.label} {word.edge} {head.label}" for word, head in arcs)
        change = Kind.HEADS, one, other
        yield Problem(Kind.HEADS, found.summary, found.explanation, here, there, change)


def _crossings(pair: Pair, source: _Sentence, target: _Sentence) -> Iterator[Problem]:
    """Links that break dominance. Words that only change places are no problem."""
    selection = select_links(pair)
    taken = set(selection.used.values())
    for (one, other), reason in selection.left_out.items():
        if one not in selection.used and other not in taken:
            name = f"{source.quote(source.places[one])} – {target.quote(target.places[other])}"
            explanation = f"The grammar cannot use the link {name}. {reason}"
            yield Problem(Kind.CROSSING, name, explanation, (one,), (other,), None)


def grouped(problems: Iterable[Problem]) -> list[Problem]:
    """One pair's problems, with those of each kind as one that has all their nodes."""
    by_kind: defaultdict[Kind, list[Problem]] = defaultdict(list)
    for problem in problems:
        by_kind[problem.kind].append(problem)
    return [_as_one(group) if group[1:] else group[0] for group in by_kind.values()]


def _as_one(problems: Sequence[Problem]) -> Problem:
    first = problems[0]
    return Problem(
        first.kind,
        ", ".join(problem.summary for problem in problems),
        f"{first.explanation} This pair has {len(problems) - 1} more of the kind.",
        tuple(node for problem in problems for node in problem.source),
        tuple(node for problem in problems for node in problem.target),
        None,
        len(problems),
    )

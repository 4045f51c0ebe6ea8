"""Punctuation (§3.5): which marks stand in each gap between ordered words.

A bracket is chosen where it opens, and closes with the phrase that it opened.
"""

import unicodedata
from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from dotgui.classifier import Feature
from dotgui.generation.elementary_trees import Example
from dotgui.generation.lexemes import NOBODY, Lexeme, by_place, size_class
from dotgui.generation.proposer import Proposer, Situation
from dotgui.generation.settings import SETTINGS


class Mark(NamedTuple):
    form: str
    tag: str
    relation: str


class _Gap(NamedTuple):
    situation: Situation
    ending: Sequence[Lexeme]
    starting: Sequence[Lexeme]
    """The heads of the phrases that end and that start here, the largest first."""


class Punctuator:
    def __init__(self, examples: Sequence[Example]) -> None:
        cases = []
        brackets: Counter[tuple[Mark, Mark]] = Counter()
        for example in examples:
            words = by_place(example.surface.walk())
            places = [word.place for word in words]
            marks = [(m.place, Mark(m.form, m.tag, m.relation)) for m in example.marks]
            in_gap: defaultdict[int, tuple[Mark, ...]] = defaultdict(tuple)
            for place, mark in marks:
                if not _closes(mark) and not _is_quote(mark):
                    in_gap[bisect(places, place)] += (mark,)
            paired = (mark for _, mark in marks if _opens(mark) or _closes(mark))
            brackets.update(two for two in pairwise(paired) if _opens(two[0]) and _closes(two[1]))
            cases += [(gap.situation, in_gap[n]) for n, gap in enumerate(_gaps(words))]
        self._closers = dict(two for two, _ in reversed(brackets.most_common()))
        self._proposer = Proposer(cases, lambda marks: (marks, bool(marks)))

    def punctuate(self, words: Sequence[Lexeme]) -> list[Lexeme]:
        """The words and the new marks, which have been added to their tree."""
        result: list[Lexeme] = []
        closers: dict[Lexeme, Mark] = {}
        for place, gap in enumerate(_gaps(words)):
            result += [_hung(closers.pop(n), n) for n in reversed(gap.ending) if n in closers]
            for mark in self._proposer.best(gap.situation, (), SETTINGS.insertion_bonus):
                if not _opens(mark):
                    result.append(_hung(mark, (gap.starting or gap.ending)[0]))
                elif gap.starting and mark in self._closers and gap.starting[0] not in closers:
                    closers[gap.starting[0]] = self._closers[mark]
                    result.append(_hung(mark, gap.starting[0]))
            result += words[place : place + 1]
        return result


def _hung(mark: Mark, head: Lexeme) -> Lexeme:
    node = Lexeme(mark.form, mark.tag, mark.relation, form=mark.form, inserted=True)
    head.adopt(node)
    return node


def _gaps(words: Sequence[Lexeme]) -> list[_Gap]:
    """Those before, between and after the words."""
    root = next(word for word in words if word.head is None)
    spans = {word: (place, place + 1) for place, word in enumerate(words)}
    nodes = list(root.walk())
    for node in reversed(nodes):
        starts, ends = zip(*(spans[each] for each in (node, *node.dependents)), strict=True)
        spans[node] = min(starts), max(ends)
    starting: defaultdict[int, list[Lexeme]] = defaultdict(list)
    ending: defaultdict[int, list[Lexeme]] = defaultdict(list)
    for node in nodes:
        starting[spans[node][0]].append(node)
        ending[spans[node][1]].append(node)
    gaps = []
    for place, (left, right) in enumerate(pairwise([NOBODY, *words, NOBODY])):
        kind = "first" if left is NOBODY else "last" if right is NOBODY else "inner"
        closed, opened = ((side[place] or [NOBODY])[0] for side in (ending, starting))
        features: list[Feature] = [
            ("gap", kind),
            ("left", left.key),
            ("right", right.key),
            ("tags", left.tag, right.tag),
            ("relations", closed.relation, opened.relation),
            ("opened by", opened.relation, right.key),
            ("opened by tag", opened.relation, left.tag, right.tag),
            ("closed by", closed.relation, left.key),
        ]
        for side, heads in (("ends", ending[place]), ("starts", starting[place])):
            for node in heads:
                start, end = spans[node]
                before = node.head is not None and end <= words.index(node.head)
                shape = _phrase_features(node, words[start], size_class(end - start))
                features += ((f"{side} {name}", kind, before, *rest) for name, *rest in shape)
        situation = Situation([kind], list(dict.fromkeys(features)))
        gaps.append(_Gap(situation, ending[place], starting[place]))
    return gaps


def _phrase_features(node: Lexeme, first: Lexeme, size: int) -> Iterator[Feature]:
    yield "phrase", node.relation, node.tag, (node.head or NOBODY).tag
    yield "size", node.relation, size
    yield "opening", node.relation, first.key
    if node.deep and not node.inserted:
        yield "role", node.role, first.tag
        yield from (("feature", *item) for item in node.deep.features.items())


def _opens(mark: Mark) -> bool:
    return unicodedata.category(mark.form[0]) in ("Ps", "Pi")


def _closes(mark: Mark) -> bool:
    return unicodedata.category(mark.form[0]) in ("Pe", "Pf")


def _is_quote(mark: Mark) -> bool:
    """A straight quote does not show whether it opens or closes, and is left out."""
    return mark.form[0] in "\"'`"

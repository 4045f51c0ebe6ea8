"""Compares an output's tree with the expected one, though their words may differ.

Words are matched by form, as in the CoNLL 2018 shared task. Each measure is then an F-score, which
for heads is the usual attachment score if the words are the same. Punctuation counts.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from dotgui.corpus import Phrase, Tree, Word, leaves
from dotgui.corpus.percolation import as_dependencies
from dotgui.corpus.sentences import is_flat
from dotgui.corpus.traces import visible
from dotgui.parsing.given import has_heads


class Overlap(NamedTuple):
    shared: int
    given: int
    expected: int


def tree_scores(output: Tree | None, expected: Tree) -> dict[str, Overlap]:
    """By the keys of the measures that suit `expected`: none if it is only a sentence."""
    if is_flat(expected) or (expected.dependency and not has_heads(expected)):
        return {}
    view = as_dependencies if expected.dependency else visible
    expected, output = view(expected), output and view(output)
    own = {word.id: place for place, word in enumerate(expected.pronounced)}
    wanted = _parts(expected, own, expected.dependency)
    places = _matched(output.pronounced, expected.pronounced) if output else {}
    found = _parts(output, places, expected.dependency) if output else {}
    return {name: _overlap(found.get(name, ()), parts) for name, parts in wanted.items()}


def _parts(tree: Tree, places: Mapping[int, int], arcs: bool) -> dict[str, list[Hashable]]:
    if not arcs:
        phrases = (node for node in tree.nodes.values() if isinstance(node, Phrase))
        return {
            "brackets": [(p.label, frozenset(places[w.id] for w in leaves(p))) for p in phrases]
        }
    heads = [(places[word.id], places.get(word.head or 0)) for word in tree.pronounced]
    relations = (word.edge for word in tree.pronounced)
    return {"heads": [*heads], "labelled_arcs": [*zip(heads, relations, strict=True)]}


def _matched(output: Sequence[Word], expected: Sequence[Word]) -> dict[int, int]:
    """By id, each output word's place among the expected: first those in order, then those moved.

    A word without a match gets a negative place of its own.
    """
    given, wanted = ([word.form.lower() for word in words] for words in (output, expected))
    blocks = SequenceMatcher(None, given, wanted, autojunk=False).get_matching_blocks()
    places = {i + step: j + step for i, j, size in blocks for step in range(size)}
    for i, form in enumerate(given):
        if i not in places:
            free = (
                j for j, other in enumerate(wanted) if other == form and j not in places.values()
            )
            places[i] = next(free, -1 - i)
    return {word.id: places[i] for i, word in enumerate(output)}


def _overlap(given: Iterable[Hashable], expected: Iterable[Hashable]) -> Overlap:
    one, other = Counter(given), Counter(expected)
    return Overlap((one & other).total(), one.total(), other.total())

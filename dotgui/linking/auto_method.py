"""Which method `auto` stands for, and why."""

from collections.abc import Callable, Sequence, Set
from typing import NamedTuple

from dotgui.corpus import Pair, Tree, Word
from dotgui.linking.linker import LinkerData
from dotgui.linking.word_matching import is_punctuation, word_keys

_SAMPLE = 200


class Choice(NamedTuple):
    method: str
    reason: str = ""
    """Empty if the user named the method."""

    def __str__(self) -> str:
        return f"“{self.method}”" + f", as {self.reason}" * bool(self.reason)


def choose_method(material: LinkerData, method: str = "auto") -> Choice:
    """The method that will run if `method` is asked for."""
    if method != "auto":
        return Choice(method)
    pairs = material.corpus.pairs
    sample = pairs[:: len(pairs) // _SAMPLE + 1]
    # Forms first, as they need no dictionary of lemmas.
    if _share_most(sample, lambda word: {word.form.lower()}) or _share_most(sample, word_keys):
        return Choice("shared", "the two sides share most of their words")
    if count := len(material.gold):
        kind = "accepted" if material.train is None else "training"
        pairs_are = f"is 1 {kind} pair" if count == 1 else f"are {count:,} {kind} pairs"
        return Choice("learned", f"there {pairs_are}")
    return Choice("lexical", "the two sides share few words")


def _share_most(pairs: Sequence[Pair], keys: Callable[[Word], Set[str]]) -> bool:
    """Whether half the words of the pairs' shorter sides, or more, are on the other side too."""
    shared = total = 0
    for pair in pairs:
        shorter, longer = sorted((_words(pair.source), _words(pair.target)), key=len)
        others = {key for word in longer for key in keys(word)}
        shared += sum(not others.isdisjoint(keys(word)) for word in shorter)
        total += len(shorter)
    return 2 * shared >= total


def _words(tree: Tree) -> list[Word]:
    return [word for word in tree.pronounced if not is_punctuation(word.form)]

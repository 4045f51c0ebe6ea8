"""Which method `auto` stands for, and why."""

from typing import NamedTuple

from dotgui.corpus import Corpus
from dotgui.linking.linker import LinkerData
from dotgui.linking.shared.words import is_one_language
from dotgui.morphology.language import language_of, morphology_of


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
    if is_one_language(pairs, morphology_of(source_language(material.corpus))):
        return Choice("shared", "the two sides share most of their words")
    if count := len(material.gold):
        kind = "accepted" if material.train is None else "training"
        pairs_are = f"is 1 {kind} pair" if count == 1 else f"are {count:,} {kind} pairs"
        return Choice("learned", f"there {pairs_are}")
    return Choice("lexical", "the two sides share few words")


def source_language(corpus: Corpus) -> str:
    chosen = str(corpus.settings.get("source_language", ""))
    return language_of((pair.source for pair in corpus), chosen)

"""What parses the new sentences of one side: its known trees, a background, or English's own."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import chain

from dotgui.corpus import Tree
from dotgui.corpus.surface import continuous
from dotgui.corpus.traces import visible
from dotgui.encoders import load_encoder
from dotgui.induction.nesting import as_typed
from dotgui.induction.relabelling import is_induced
from dotgui.induction.runs import Words, in_lower_case
from dotgui.morphology import read_text
from dotgui.morphology.language import detect_language, morphology_of
from dotgui.parsing.choice import TextParser
from dotgui.parsing.failures import NoParse
from dotgui.parsing.markov.background import unwrapped
from dotgui.parsing.markov.english import background_parser
from dotgui.parsing.markov.english_treebank import is_penn
from dotgui.parsing.markov.parser import MarkovParser
from dotgui.parsing.markov.training import ParserTrainer
from dotgui.parsing.names import ABL, DEPENDENCIES, chosen_parser, is_external
from dotgui.progress import Progress

_ENOUGH_TREES = 50
"""Fewer English trees than this do not show all that a sentence may be."""
_SENTENCES_READ = 300


class SideParser:
    def __init__(
        self,
        known: Sequence[Tree],
        background: Sequence[Tree],
        sentences: Sequence[str | Words],
        parse_english: bool | None,
        name: str = "",
    ) -> None:
        """`name` is that of a parser: see `parsing.names`."""
        induced = name == ABL or is_induced(known)
        self._own = [] if induced else [continuous(visible(tree)) for tree in known]
        self._background, self._sentences = () if induced else background, sentences
        self._known = {in_lower_case([w.form for w in tree.words]): tree for tree in self._own}
        trees = self._own or self._background
        self._vocabulary = {word.form.lower() for tree in trees for word in tree.words}
        earlier = (word.form for tree in known for word in tree.words)
        self._language = detect_language(
            chain(*map(self.tokens, sentences[:_SENTENCES_READ]), earlier)
        )
        self._name = chosen_parser(name, trees)
        self.dependency = self._name == DEPENDENCIES or is_external(self._name)
        wanted = bool(trees) or (parse_english is not False and not induced)
        self.english = wanted and not self.dependency and self._language == "en" and is_penn(trees)
        """Whether the trees that ship with dotgui serve this side."""
        self._tags = {word.label for tree in trees for word in tree.words}

    def tokens(self, sentence: str | Words) -> Words:
        if not isinstance(sentence, str):
            return tuple(sentence)
        text = " ".join(sentence.split())
        return read_text(text, self._vocabulary).words or (text,)

    def is_like(self, other: "SideParser") -> bool:
        """Whether the two sides have one language and one tag set, and so can share subtrees."""
        shared = 2 * len(self._tags & other._tags) >= min(len(self._tags), len(other._tags))
        return self._language == other._language and shared

    def known_tree(self, words: Words) -> Tree | None:
        """A sentence of the corpus gets the tree that it has there."""
        tree = self._known.get(in_lower_case(words))
        return as_typed(tree.root, words) if tree and not self.dependency else None

    def dependency_trees(self, encoder: str, progress: Progress) -> list[Tree | None]:
        """One for each sentence; None where there is no parse, or the side has phrases."""
        trees: list[Tree | None] = [None] * len(self._sentences)
        if self.dependency:
            known = self._own, self._background, morphology_of(self._language)
            with suppress(NoParse):
                parser = TextParser(self._name, *known, progress, encoder)
                for done, sentence in enumerate(self._sentences):
                    progress("Parsing the sentences", done, len(trees))
                    with suppress(NoParse):
                        trees[done] = parser.parse_words(self.tokens(sentence), progress)
        return trees

    def parser(self, encoder: str, progress: Progress) -> MarkovParser | None:
        own, background = self._own, self._background
        if self.dependency or not (self.english or own or background):
            return None
        if encoder:
            load_encoder(encoder).encode(list(map(self.tokens, self._sentences)), progress)
        if self.english and len(own) < _ENOUGH_TREES and all(unwrapped(t) is t for t in own):
            return background_parser([*background, *own], progress, encoder)
        if not own:
            own, background = [continuous(visible(tree)) for tree in background], ()
        trainer = ParserTrainer(own, background, morphology_of(self._language), progress, encoder)
        return trainer.parser(range(len(own)), progress=progress)

"""What one direction of the transfer model has around its rules.

Words come first and trees second. The words are the input's own where the pairs only change the
annotation, the phrase-based translator's for free text in two languages, and else the rules'.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from functools import cached_property, partial
from warnings import warn

from dotgui.cache.entries import Entry
from dotgui.corpus import Corpus, Pair, Tree
from dotgui.corpus.heads import COLLINS, HeadTable
from dotgui.formats import FormatError
from dotgui.formats.penn.brackets import format_tree
from dotgui.grammar.candidates import Basis, Candidate, Ranking
from dotgui.grammar.options import Options
from dotgui.linking.linker import Dictionary
from dotgui.linking.settings import LinkSettings
from dotgui.linking.shared.words import forms_of
from dotgui.morphology import Typed, read_text
from dotgui.parsing.failures import check_parsable
from dotgui.parsing.given import has_heads
from dotgui.progress import Progress
from dotgui.threads import Threads
from dotgui.transfer.annotation.alignment import keeps_words
from dotgui.transfer.annotation.annotator import (
    DependencyAnnotator,
    PhraseAnnotator,
    gives_dependencies,
)
from dotgui.transfer.annotation.explanation import arc_derivations, carried_over, with_source
from dotgui.transfer.languages import Languages
from dotgui.transfer.translation.filling import WordFiller
from dotgui.transfer.translation.model import Translator, is_free_text

Parse = Callable[[Sequence[str], Progress], Tree]
Annotator = DependencyAnnotator | PhraseAnnotator

_SAME_WORDS = 0.95
"""The share of pairs that must keep their words. Two schemes may split a few tokens differently."""


class Stages:
    """`pairs` are those of `corpus` that teach. Each stage is trained when it is first needed."""

    def __init__(
        self,
        pairs: Sequence[Pair],
        corpus: Corpus,
        options: Options,
        reverse: bool,
        find_languages: Callable[[], Languages],
        earlier: Stages | None = None,
    ) -> None:
        self._pairs = [pair.swapped() if reverse else pair for pair in pairs]
        self._corpus, self._options, self._reverse = corpus, options, reverse
        self._find_languages = find_languages
        self._gives_dependencies = gives_dependencies(self._pairs)
        self._annotator: Annotator | None = None
        self._stale: Annotator | None = None
        """That of the corpus before its latest edits, which serves for quick answers."""
        if earlier and earlier._gives_dependencies == self._gives_dependencies:
            self._stale = earlier._annotator or earlier._stale
        self._translator: Translator | None = None

    @property
    def is_trained(self) -> bool:
        return self._annotator is not None or self._stale is None

    @cached_property
    def converts(self) -> bool:
        """Whether the pairs give dependencies to the words that they are given."""
        least = _SAME_WORDS * len(self._pairs)
        return self._gives_dependencies and sum(map(keeps_words, self._pairs)) >= least

    @cached_property
    def needs_rules(self) -> bool:
        may_translate = self._gives_dependencies and "phrase-table" not in self._options.without
        return not self.converts and not (
            may_translate and not self._languages.are_one and is_free_text(self._pairs)
        )

    def without_rules(
        self,
        given: str | Tree,
        parse: Parse,
        ranking: Ranking,
        n: int,
        quick: bool,
        progress: Progress,
    ) -> list[Candidate]:
        """The candidates, unless it `needs_rules`. Raises `NoParse` for an input without words."""
        typed = self._typed(given)
        forms = typed.words if typed else _forms(given)
        check_parsable(len(forms))
        own = self._own.get(_annotation(given) if isinstance(given, Tree) else _lower(forms))
        with Threads(progress) as threads:
            # The stages do not learn from each other, so at the first input all learn at once.
            waiting: list[Callable[[], object]] = []
            if not (own or self._annotator or (quick and self._stale)):
                waiting.append(threads.start(partial(self._trained, quick)))
                if not self.converts:
                    waiting.append(threads.start(self._trained_translator))
            source = given if isinstance(given, Tree) else parse(forms, progress)
            for result in waiting:
                result()
        if own:
            found = [_as_it_stands(Pair(own.id, source, own.target), own)]
        elif self.converts:
            found = [_as_it_stands(Pair("", source, source))]
        else:
            found = self._trained_translator(progress).candidates(source, n, progress)
        if typed:
            found = [replace(c, sentence=typed.write(_forms(c.tree))) for c in found]
        return self._annotated(found, source, ranking, n, quick, progress)

    def rule_ranking(self, ranking: Ranking) -> Ranking:
        """The rules' own trees make no difference where dependencies take their place."""
        return Ranking.SENTENCE if self._gives_dependencies else ranking

    def after_rules(
        self,
        found: Sequence[Candidate],
        given: str | Tree,
        parse: Parse,
        ranking: Ranking,
        n: int,
        quick: bool,
        progress: Progress,
    ) -> list[Candidate]:
        """The rules' candidates, with the words that they lack and in the target side's kind."""
        if found and not self._languages.are_one:
            found = [self._filler.filled(candidate, self._typed(given)) for candidate in found]
        source = given if isinstance(given, Tree) else None
        annotator = self._trained(quick, progress)
        if not found or (isinstance(annotator, PhraseAnnotator) and annotator.is_idle(source)):
            return list(found)
        if source is None and any(has_heads(pair.source) for pair in self._pairs):
            source = parse(_forms(found[0].source_tree), progress)
        return self._annotated(found, source, ranking, n, quick, progress)

    def _annotated(
        self,
        found: Sequence[Candidate],
        source: Tree | None,
        ranking: Ranking,
        n: int,
        quick: bool,
        progress: Progress,
    ) -> list[Candidate]:
        by_tree = ranking is not Ranking.SENTENCE
        annotated: list[Candidate] = []
        for candidate in found:
            progress("Making trees", len(annotated), n)
            pair = with_source(candidate.pair, source) if source else candidate.pair
            if own := self._by_id.get(pair.id):
                target = replace(own.target, id=pair.source.id)
                trees = [(with_source(replace(own, target=target), pair.source), 1.0)]
            else:
                trees = [*self._trained(quick, progress).annotate(pair, n if by_tree else 1)]
            total = sum(chance for _, chance in trees) or 1.0
            for pair, chance in trees:
                part = max(chance / total, 1e-300)
                weighed = chance if by_tree or self.converts else 1.0
                explain = partial(carried_over, candidate, pair)
                annotated.append(
                    replace(
                        candidate,
                        pair=pair,
                        log_probability=candidate.log_probability + math.log(part),
                        share=candidate.share * part,
                        explain=partial(arc_derivations, pair) if self.converts else explain,
                        confidence=candidate.confidence and candidate.confidence * weighed,
                    )
                )
        return sorted(annotated, key=lambda candidate: -candidate.share)[:n]

    def _trained(self, quick: bool, progress: Progress) -> Annotator:
        if self._annotator is None:
            if quick and self._stale:
                return self._stale
            one_language = self.converts or self._languages.are_one
            lesson = self._pairs, self._head_table(), one_language, progress
            if self._gives_dependencies:
                entry = Entry(
                    "annotator", (str(lesson[1]), one_language, *self._pairs), self._pairs
                )
                learn = partial(DependencyAnnotator, *lesson)
                self._annotator = entry.get(DependencyAnnotator, learn)
            else:
                self._annotator = PhraseAnnotator(*lesson)
            self._stale = None
        return self._annotator

    def _trained_translator(self, progress: Progress) -> Translator:
        if self._translator is None:
            pairs, dictionary = self._pairs, self._dictionary
            self._translator = Entry("translator", (list(dictionary), *pairs), pairs).get(
                Translator, partial(Translator.calibrated, pairs, dictionary, progress)
            )
        return self._translator

    def _head_table(self) -> HeadTable:
        try:
            return HeadTable.of(self._corpus)
        except ValueError:
            return COLLINS

    def _typed(self, given: str | Tree) -> Typed | None:
        return read_text(given, self._vocabulary) if isinstance(given, str) else None

    @cached_property
    def _languages(self) -> Languages:
        return self._find_languages()

    @cached_property
    def _vocabulary(self) -> frozenset[str]:
        return frozenset(form for pair in self._pairs for form in forms_of(pair.source))

    @cached_property
    def _dictionary(self) -> Dictionary:
        """A corpus whose dictionary has been moved still gives answers."""
        try:
            entries = LinkSettings.of(self._corpus).entries()
        except FormatError as error:
            warn(f"the corpus's dictionary is not used: {error}", stacklevel=2)
            return ()
        return [(target, source) for source, target in entries] if self._reverse else entries

    @cached_property
    def _filler(self) -> WordFiller:
        return WordFiller(self._pairs, self._dictionary, self._languages.morphology)

    @cached_property
    def _by_id(self) -> dict[str, Pair]:
        return {pair.id: pair for pair in self._pairs if pair.id}

    @cached_property
    def _own(self) -> dict[Hashable, Pair]:
        """The weightiest pair for each sentence, and for each tree."""
        pairs = sorted(self._pairs, key=lambda pair: -pair.weight)[::-1]
        return {key(pair.source): pair for pair in pairs for key in (forms_of, _annotation)}


def _forms(given: str | Tree) -> list[str]:
    return [word.form for word in given.pronounced] if isinstance(given, Tree) else given.split()


def _lower(forms: Sequence[str]) -> tuple[str, ...]:
    return tuple(map(str.lower, forms))


def _annotation(tree: Tree) -> Hashable:
    return tree.words if tree.dependency else format_tree(Tree(tree.root))


def _as_it_stands(pair: Pair, own: Pair | None = None) -> Candidate:
    """A candidate whose words are certain: those of the corpus's `own` pair, or the input's."""
    basis = Basis.EXEMPLARS if own else Basis.GENERALISED
    explain = partial(arc_derivations, own or pair)
    return Candidate(pair.target.sentence, pair, 0.0, 1.0, basis, False, explain, 1.0)

"""From the pairs of a corpus to surface models: of all of them, or of those in a fold."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property, partial

from dotgui.corpus import Node, Origin, Pair, Status, Tree, Word
from dotgui.formats.tables.unimorph import read_paradigms
from dotgui.grammar.options import Options
from dotgui.linking.shared.words import WordLinker, forms_of, removed_places
from dotgui.morphology.base import NO_MORPHOLOGY, Morphology
from dotgui.morphology.english.morphology import ENGLISH
from dotgui.morphology.learned.edits import learned_edit
from dotgui.morphology.paradigms import Paradigms, annotated_forms
from dotgui.parsing.failures import MAX_WORDS, NoParse
from dotgui.parsing.markov.english import background_parser
from dotgui.parsing.markov.parser import MarkovParser
from dotgui.parsing.markov.training import ParserTrainer
from dotgui.progress import Progress, silent
from dotgui.threads import Threads
from dotgui.transfer.languages import Languages
from dotgui.transfer.rules.examples import Example
from dotgui.transfer.settings import SETTINGS
from dotgui.transfer.surface.model import SurfaceExample, SurfaceModel
from dotgui.transfer.surface.rule import Analysis, analyse
from dotgui.transfer.surface.sentence import Sentence

Parses = dict[tuple[str, ...], Node | None]
"""The background's trees for typed sentences. They hold through all edits of the corpus."""


class SurfaceTrainer:
    """A model for tree input reads the pairs' own trees. One for typed text reads the trees of a
    parser that has never seen the pairs, so that it learns how far to trust that parser.
    """

    def __init__(
        self,
        examples: Sequence[Example],
        background: Sequence[Tree],
        options: Options,
        languages: Languages,
        parses: Parses,
    ) -> None:
        self._examples, self._background, self._options = examples, background, options
        self._languages, self._parses = languages, parses
        self._sentences: dict[tuple[int, bool], Sentence] = {}
        self._models: dict[bool, SurfaceModel] = {}

    @cached_property
    def morphology(self) -> Morphology:
        trees = (tree for e in self._examples for tree in (e.cased.source, e.cased.target))
        entries = [entry for path in self._options.paradigms for entry in read_paradigms(path)]
        entries += annotated_forms([*trees, *self._background])
        own = self._languages.morphology
        return Paradigms(entries, own) if entries else own

    @cached_property
    def linker(self) -> WordLinker:
        pairs = (self._examples[index].lower for index in self._used)
        return WordLinker(
            ((forms_of(p.source), forms_of(p.target)) for p in pairs), self.morphology
        )

    @cached_property
    def analyses(self) -> dict[int, Analysis]:
        """By the index of the example."""
        return {
            index: analysis_of(self._examples[index].lower, self.linker) for index in self._used
        }

    def is_unlisted(self, output: Sequence[str], given: Sentence) -> bool:
        """Whether a word of the user's tables is given a form that they do not have."""
        if not self._options.paradigms:
            return False
        listed = {form: self.morphology.other_forms(form, "").values() for form in given.forms}
        return any(
            forms and word not in forms and learned_edit(form, word)
            for word in set(output) - set(listed)
            for form, forms in listed.items()
            if form not in output
        )

    def model(self, trees: bool, progress: Progress) -> SurfaceModel:
        """Of all the pairs."""
        if trees not in self._models:
            self._models[trees] = self.model_without((), trees, progress)
        return self._models[trees]

    def model_without(
        self, held_out: Sequence[int], trees: bool, progress: Progress
    ) -> SurfaceModel:
        examples = []
        if not trees:
            self._parse_all(progress)
        for done, (index, analysis) in enumerate(self.analyses.items()):
            progress("Reading the sentences", done, len(self.analyses))
            if index not in held_out:
                pair = self._examples[index].cased
                sentence = self.sentence_of(index, trees)
                examples.append(SurfaceExample(pair, sentence, analysis))
        morphology = None if "inflection" in self._options.without else self.morphology
        return SurfaceModel(examples, morphology, progress)

    def sentence_of(self, index: int, trees: bool) -> Sentence:
        if (index, trees) not in self._sentences:
            tree = self._examples[index].cased.source
            forms = [word.form for word in tree.words]
            self._sentences[index, trees] = self.sentence(forms, tree.root if trees else None)
        return self._sentences[index, trees]

    def sentence(self, forms: Sequence[str], root: Node | None = None) -> Sentence:
        """Of some words as typed, with their tree if the user gave one."""
        forms = tuple(forms)
        if root is None and forms not in self._parses:
            self._parses[forms] = _best_parse(self._parser, forms)
        return Sentence(forms, root or self._parses[forms], self.morphology)

    def _parse_all(self, progress: Progress) -> None:
        trees = (self._examples[index].cased.source for index in self._used)
        typed = dict.fromkeys(tuple(word.form for word in tree.words) for tree in trees)
        if due := [forms for forms in typed if forms not in self._parses]:
            with Threads(progress) as threads:
                parsed = threads.map(partial(_best_parse, self._parser), due)
                for done, (forms, root) in enumerate(zip(due, parsed, strict=True)):
                    progress("Parsing the sentences", done, len(due))
                    self._parses[forms] = root

    @cached_property
    def _used(self) -> list[int]:
        sizes = [len(example.words) for example in self._examples]
        fit = [index for index, size in enumerate(sizes) if size <= MAX_WORDS]
        return fit[:: 1 + sum(sizes[index] for index in fit) // SETTINGS.surface_words]

    @cached_property
    def _parser(self) -> MarkovParser | None:
        encoder = self._options.agreed_encoder
        if self._languages.morphology is ENGLISH:
            own = [tree for e in self._examples for tree in (e.cased.source, e.cased.target)]
            return background_parser(self._background, silent, encoder, own)
        if phrases := [tree for tree in self._background if not isinstance(tree.root, Word)]:
            trainer = ParserTrainer(phrases, (), NO_MORPHOLOGY, silent, encoder)
            return trainer.parser(range(len(phrases)))
        return None


def _best_parse(
    parser: MarkovParser | None, forms: Sequence[str], progress: Progress = silent
) -> Node | None:
    with suppress(NoParse):
        return parser.best(forms) if parser else None
    return None


def analysis_of(pair: Pair, linker: WordLinker) -> Analysis:
    """The pair's word links stand if anyone made or accepted them. The others are made anew."""
    accepted = pair.status is Status.ACCEPTED
    kept = (link for link in pair.links if accepted or link.origin is not Origin.AUTOMATIC)
    source, target, removed = forms_of(pair.source), forms_of(pair.target), removed_places(pair)

    def may_replace(i: int, j: int) -> bool:
        return (i, j) not in removed and linker.may_replace(source[i], target[j])

    return analyse(source, target, linker.align_pair(pair, kept), may_replace)

"""Makes the parser that `names` chooses, for every job that needs the tree of a sentence."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from threading import Lock

from dotgui.corpus import Tree, Word
from dotgui.corpus.dependency import dependency_tree
from dotgui.corpus.surface import continuous
from dotgui.corpus.traces import visible
from dotgui.encoders import encoder_named
from dotgui.grammar.minimal_pairs import Edge
from dotgui.morphology import read_text
from dotgui.morphology.base import Morphology
from dotgui.parsing.adapters import DependencySource, PhraseParser, over
from dotgui.parsing.dependencies.columns import details
from dotgui.parsing.dependencies.parser import DependencyParser, teaches, trained_parser
from dotgui.parsing.external.tools import external_parser
from dotgui.parsing.failures import NoParse, check_length
from dotgui.parsing.given import has_heads, head_positions, unparsed
from dotgui.parsing.markov.training import ParserTrainer
from dotgui.parsing.names import DEPENDENCIES, chosen_parser, is_external
from dotgui.parsing.parser import Parser
from dotgui.parsing.source_parser import SourceParser
from dotgui.progress import Progress, silent

_KEPT_PARSERS = 8
_KEPT_TREES = 4000
_trained: dict[tuple[object, ...], DependencyParser] = {}
"""The latest dependency parsers, since most edits of a corpus leave its trees as they were."""
_keeping = Lock()


def make_parser(
    name: str,
    trees: Sequence[Tree],
    background: Sequence[Tree],
    morphology: Morphology,
    progress: Progress,
    encoder: str = "",
) -> Parser:
    """The parser for `name`, which learns from `trees` and `background` if it is built in.

    ABL makes trees for a whole corpus at once, so for one more sentence it stands for `phrases`.
    Raises `NoParse` if there is nothing to learn from, and FormatError for a bad external model.
    """
    if not trees:
        trees, background = background, ()
    name = chosen_parser(name, trees)
    if is_external(name):
        return external_parser(name)
    if name == DEPENDENCIES:
        return _dependency_parser([*background, *trees], morphology, progress, encoder)
    if not trees:
        raise NoParse("The corpus has no pairs to learn from.")
    shown = [continuous(visible(tree)) for tree in trees]
    trainer = ParserTrainer(shown, background, morphology, progress, encoder)
    return PhraseParser(trainer.parser(range(len(shown)), progress=progress))


def source_trainer(
    name: str,
    trees: Sequence[Tree],
    background: Sequence[Tree],
    morphology: Morphology,
    progress: Progress,
    encoder: str = "",
) -> "ParserTrainer | _DependencyTrainer":
    """What gives the transfer model the parser of any part of its continuous `trees`."""
    name = chosen_parser(name, trees)
    if is_external(name) or (name == DEPENDENCIES and any(map(teaches, trees))):
        return _DependencyTrainer(name, trees, background, morphology, encoder)
    return ParserTrainer(trees, background, morphology, progress, encoder)


class TextParser:
    """The best tree of a typed sentence. It takes the arguments of `make_parser`."""

    def __init__(
        self,
        name: str,
        trees: Sequence[Tree],
        background: Sequence[Tree],
        morphology: Morphology,
        progress: Progress,
        encoder: str = "",
    ) -> None:
        self._parser = make_parser(name, trees, background, morphology, progress, encoder)
        parsed = (tree for tree in trees or background if has_heads(tree) or not tree.dependency)
        self._known = {_lower(tree.pronounced): tree for tree in parsed}
        self._vocabulary = {form for forms in self._known for form in forms}

    def parse(self, text: str, progress: Progress) -> Tree:
        """A sentence of the corpus gets the tree that it has there. Raises `NoParse`."""
        return self.parse_words(read_text(text, self._vocabulary).words, progress)

    def parse_words(self, forms: Sequence[str], progress: Progress) -> Tree:
        check_length(len(forms))
        sentence = unparsed(forms)
        known = self._known.get(_lower(sentence.words))
        if known is None:
            return self._parser.parse(sentence, 1, progress)[0].tree
        if not known.dependency:
            return Tree(over(continuous(visible(known)).root, sentence.words))
        heads = head_positions(known)
        return dependency_tree(
            [
                replace(word, id=n, form=form, head=heads[n] or None, attributes=details(word))
                for n, (word, form) in enumerate(zip(known.pronounced, forms, strict=True), 1)
            ]
        )


@dataclass(frozen=True)
class _DependencyTrainer:
    name: str
    trees: Sequence[Tree]
    background: Sequence[Tree]
    morphology: Morphology
    encoder: str

    def parser(
        self,
        chosen: Sequence[int],
        open_edges: frozenset[Edge] = frozenset(),
        progress: Progress = silent,
    ) -> SourceParser:
        trees = [self.trees[index] for index in chosen]
        learned = trees if any(map(teaches, trees)) else self.trees
        return DependencySource(
            make_parser(
                self.name, learned, self.background, self.morphology, progress, self.encoder
            ),
            trees,
        )


def _dependency_parser(
    trees: Sequence[Tree], morphology: Morphology, progress: Progress, encoder: str
) -> DependencyParser:
    key = morphology, encoder, *(tree.words for tree in trees if tree.dependency)
    with _keeping:
        known = _trained.pop(key, None)
    parser = known or trained_parser(trees, morphology, encoder_named(encoder), progress)
    with _keeping:
        while len(_trained) >= _KEPT_PARSERS or sum(map(len, _trained)) > _KEPT_TREES:
            del _trained[next(iter(_trained))]
        _trained[key] = parser
    return parser


def _lower(words: Sequence[Word]) -> tuple[str, ...]:
    return tuple(word.form.lower() for word in words)

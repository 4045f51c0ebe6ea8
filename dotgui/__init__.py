"""A workbench for parallel treebanks and Data-Oriented Translation.

>>> model = train(load("sample:aux-fronting"))
>>> model.transform("Mary who is sleeping is happy")[0].sentence
'is Mary who is sleeping happy'
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from importlib import import_module
from typing import TYPE_CHECKING
from warnings import warn

from dotgui.corpus import Corpus, Link, Origin, Pair, Phrase, Status, Tree, Word
from dotgui.corpus.sentences import lacks_trees
from dotgui.formats import (
    FormatError,
    load,
    load_treebank,
    losses,
    read_corpus,
    repair,
    save,
    written_paths,
)
from dotgui.formats.nltk_trees import corpus_from_nltk, from_nltk, to_nltk
from dotgui.formats.penn.brackets import format_tree, parse_pair, parse_tree
from dotgui.formats.tables.sentence_pairs import read_sentence_pairs
from dotgui.grammar.candidates import Basis, Candidate, Derivation, Fragment, Ranking, Result
from dotgui.grammar.options import Options
from dotgui.parsing.failures import NoParse
from dotgui.progress import Cancelled, Notify, Progress, silent

if TYPE_CHECKING:
    from dotgui.evaluation.measures import Evaluation
    from dotgui.linking.linker import Dictionary, ParallelText
    from dotgui.model.model import Model
    from dotgui.query.rewriting.changes import rewrite
    from dotgui.query.search import search

__all__ = [
    "Basis",
    "Cancelled",
    "Candidate",
    "Corpus",
    "Derivation",
    "FormatError",
    "Fragment",
    "Link",
    "Model",
    "NoParse",
    "Options",
    "Origin",
    "Pair",
    "Phrase",
    "Ranking",
    "Result",
    "Status",
    "Tree",
    "Word",
    "corpus_from_nltk",
    "evaluate",
    "format_tree",
    "from_nltk",
    "induce",
    "link",
    "load",
    "load_treebank",
    "losses",
    "parse_pair",
    "parse_tree",
    "read_corpus",
    "read_sentence_pairs",
    "repair",
    "rewrite",
    "save",
    "search",
    "to_nltk",
    "train",
    "written_paths",
]

# The linkers and the parser are imported on use, so that ``import dotgui`` stays quick.
_HOMES = {
    "Model": "dotgui.model.model",
    "rewrite": "dotgui.query.rewriting.changes",
    "search": "dotgui.query.search",
}


def __getattr__(name: str) -> object:
    if name in _HOMES:
        return getattr(import_module(_HOMES[name]), name)
    raise AttributeError(f"module 'dotgui' has no attribute {name!r}")


def induce(
    sentence_pairs: Sequence[tuple[str, str]],
    *,
    known: Corpus | None = None,
    background: Sequence[Tree] = (),
    alignment: str = "default",
    selection: str = "branch",
    depth: int = 0,
    seed: int = 0,
    progress: Progress = silent,
    notify: Notify = warn,
    parse_english: bool | None = None,
    encoder: str = "",
    parsers: tuple[str, str] = ("", ""),
) -> Corpus:
    """A linked, unreviewed corpus with trees for plain (source, target) sentences.

    The trees of `known` and `background` parse what they can; the result has only the new pairs.
    `notify` is told if the reparsing that `depth` asks for leaves sentences out.
    """
    from dotgui.induction.pairs import induce_corpus

    return induce_corpus(
        sentence_pairs,
        known=known,
        background=background,
        alignment=alignment,
        selection=selection,
        depth=depth,
        seed=seed,
        progress=progress,
        notify=notify,
        parse_english=parse_english,
        parsers=parsers,
        encoder=encoder,
    )


def link(
    corpus: Corpus,
    method: str = "auto",
    *,
    train: Corpus | None = None,
    dictionary: Dictionary = (),
    text: ParallelText = (),
    encoder: str = "",
    progress: Progress = silent,
) -> Corpus:
    """The corpus with more links. Its own links stay, and those the user removed stay away.

    `learned` trains on `train`, or else on the accepted pairs. `dictionary` holds pairs of words
    and `text` pairs of token lists, which add to the word translations learned from the corpus.
    """
    from dotgui.linking import link_corpus

    return link_corpus(
        corpus,
        method,
        train=train,
        dictionary=dictionary,
        text=text,
        encoder=encoder,
        progress=progress,
    )


def train(
    corpus: Corpus,
    *,
    plain: bool = False,
    options: Options | None = None,
    background: Sequence[Tree] | None = None,
    progress: Progress = silent,
) -> Model:
    """The model of `corpus`, for both directions. Plain sentences get trees first, pairs without
    links are linked, and pairs with word links only get phrase links.

    Without `options`, those saved with the corpus apply. `plain` alone gives the exact model, in
    which words match as written, whatever is saved. `background` takes the place of the treebanks
    that the options name.
    """
    from dotgui.linking.implicit import link_unlinked
    from dotgui.linking.lexical.phrase_links import Deriver
    from dotgui.model.model import Model

    if plain:
        options = replace(options or Options(), plain=True)
    if lacks_trees(corpus):
        from dotgui.induction.from_options import inducer
        from dotgui.induction.from_sentences import with_trees

        chosen = options or Options.from_settings(corpus.settings)
        if background is None and chosen.background:
            background = load_treebank(*chosen.background, progress=progress)
        corpus = with_trees(corpus, progress, induce=inducer(chosen, background or (), progress))
    linked = Deriver()(link_unlinked(corpus, progress), progress)
    return Model(linked, options, progress, background=background, keeps=True)


def evaluate(
    corpus: Corpus,
    *,
    folds: int = 10,
    test: Corpus | None = None,
    reverse: bool = False,
    trees: bool = False,
    known_words: bool = False,
    options: Options | None = None,
    jobs: int = 1,
    progress: Progress = silent,
) -> Evaluation:
    """How well the model of `corpus` does on pairs that it has not seen: in folds, or on `test`."""
    from dotgui.evaluation import cross_validation
    from dotgui.evaluation.protocol import Protocol

    protocol = Protocol(folds, test, reverse, trees, known_words)
    return cross_validation.evaluate(corpus, protocol, options, jobs=jobs, progress=progress)

"""A workbench for parallel treebanks and Data-Oriented Translation.

>>> model = train(load("sample:aux-fronting"))
>>> model.transform("Mary who is sleeping is happy")[0].sentence
'is Mary who is sleeping happy'
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from dotgui.corpus import Corpus, Link, Origin, Pair, Phrase, Status, Tree, Word
from dotgui.formats import FormatError, load, losses, save
from dotgui.formats.brackets import format_tree, parse_pair, parse_tree
from dotgui.formats.nltk_trees import corpus_from_nltk, from_nltk, to_nltk
from dotgui.parsing.candidates import Basis, Candidate, Derivation, Fragment, Ranking, Result
from dotgui.progress import Cancelled, Progress, silent

if TYPE_CHECKING:
    from dotgui.parsing.model import Model

__all__ = [
    "Basis",
    "Cancelled",
    "Candidate",
    "Corpus",
    "Derivation",
    "FormatError",
    "Fragment",
    "Link",
    "Origin",
    "Pair",
    "Phrase",
    "Ranking",
    "Result",
    "Status",
    "Tree",
    "Word",
    "corpus_from_nltk",
    "format_tree",
    "from_nltk",
    "link",
    "load",
    "losses",
    "parse_pair",
    "parse_tree",
    "save",
    "to_nltk",
    "train",
]

# The linkers and the parser are imported on use, so that ``import dotgui`` stays quick.


def link(corpus: Corpus, method: str = "auto", *, progress: Progress = silent) -> Corpus:
    """The corpus with more links. Its own links stay, and those the user removed stay away."""
    from dotgui.linking import link_corpus

    return link_corpus(corpus, method, progress=progress)


def train(corpus: Corpus, *, plain: bool = False, progress: Progress = silent) -> Model:
    """The model of `corpus`, for both directions. Pairs without links are linked first.

    With `plain` it is the unsmoothed model, in which words match exactly as written.
    """
    from dotgui.grammar.options import Options
    from dotgui.linking import link_corpus
    from dotgui.parsing.model import Model

    linked = link_corpus(corpus, only_unlinked=True, progress=progress)
    return Model(linked, Options(plain=plain), progress=progress)

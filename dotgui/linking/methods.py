"""The linking methods by name, and running one over a corpus."""

from collections.abc import Mapping
from dataclasses import replace

from dotgui.corpus import Corpus, Pair
from dotgui.linking.linker import Dictionary, Linker, Material, Method, ParallelText
from dotgui.linking.shared import shared_links
from dotgui.progress import Progress, silent

_SHARED = Method(
    "shared subtrees, then words by lemma, then the phrases above them",
    lambda material, progress: shared_links,
)

METHODS: Mapping[str, Method] = {
    "auto": replace(_SHARED, description="the default, which is “shared”"),
    "shared": _SHARED,
}


def link_corpus(
    corpus: Corpus,
    method: str = "auto",
    *,
    train: Corpus | None = None,
    dictionary: Dictionary = (),
    text: ParallelText = (),
    only_unlinked: bool = False,
    progress: Progress = silent,
) -> Corpus:
    """The corpus with the links that `method` finds added to those it has.

    With `only_unlinked`, a pair that has links or removed links is left alone. A pair that gains
    nothing stays the same object. Raises ValueError if `method` is not in `METHODS`.
    """
    if method not in METHODS:
        raise ValueError(f"there is no linking method “{method}”: use {' or '.join(METHODS)}")
    pairs = list(corpus.pairs)
    due = [
        i for i, pair in enumerate(pairs) if not (only_unlinked and (pair.links or pair.removed))
    ]
    if not due:
        return corpus
    linker = METHODS[method].prepare(Material(corpus, train, dictionary, text), progress)
    for done, index in enumerate(due):
        progress("Linking", done, len(due))
        pairs[index] = link_pair(pairs[index], linker)
    progress("Linking", len(due), len(due))
    return replace(corpus, pairs=tuple(pairs))


def link_pair(pair: Pair, linker: Linker = shared_links) -> Pair:
    """The pair with a linker's proposals added. Whatever those are, given decisions stand."""
    decided = pair.removed | {link.ends for link in pair.links}
    added = tuple(link for link in linker(pair) if link.ends not in decided)
    return replace(pair, links=pair.links + added) if added else pair

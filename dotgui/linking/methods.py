"""The linking methods by name, and running one over a corpus."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from dotgui.corpus import Corpus, Pair
from dotgui.corpus.lengths import LINKING
from dotgui.linking.auto_method import choose_method, source_language
from dotgui.linking.cache import Trainer
from dotgui.linking.linker import Dictionary, Linker, LinkerData, LinkingError, ParallelText
from dotgui.linking.shared.linker import shared_linker, shared_links
from dotgui.progress import Progress, silent


@dataclass(frozen=True, slots=True)
class Method:
    """A way of linking that the user can choose."""

    description: str
    prepare: Callable[[Trainer, LinkerData, Progress], Linker]
    """Makes the linker for a corpus. A linker that learns does its training here."""


def _automatic(trainer: Trainer, material: LinkerData, progress: Progress) -> Linker:
    return METHODS[choose_method(material).method].prepare(trainer, material, progress)


def _shared(_trainer: Trainer, material: LinkerData, _progress: Progress) -> Linker:
    return shared_linker(material.corpus.pairs, source_language(material.corpus))


METHODS: Mapping[str, Method] = {
    "auto": Method("whichever suits the corpus", _automatic),
    "shared": Method("subtrees and words that both sides share", _shared),
    "lexical": Method("word translations learned from the corpus", Trainer.lexical),
    "learned": Method("trained on corrected pairs", Trainer.learned),
    "em": Method("a synchronous grammar learned from the corpus", Trainer.em),
}


def link_corpus(
    corpus: Corpus,
    method: str = "auto",
    *,
    train: Corpus | None = None,
    dictionary: Dictionary = (),
    text: ParallelText = (),
    encoder: str = "",
    only_unlinked: bool = False,
    progress: Progress = silent,
) -> Corpus:
    """The corpus with the links that `method` finds added to those it has.

    `learned` trains on `train`, or else on the accepted pairs. `dictionary` and `text` add to the
    word translations that are learned from the corpus, and so does an `encoder` that the user has
    agreed to. With `only_unlinked`, a pair that has links or removed links is left alone. A pair
    that gains nothing stays the same object.
    Raises LinkingError if `method` is not in `METHODS` or has nothing to train on.
    """
    check_method(method)
    due = [i for i, pair in enumerate(corpus) if not only_unlinked or is_unlinked(pair)]
    if not due:
        return corpus
    material = LinkerData(corpus, train, dictionary, text, encoder)
    method = choose_method(material, method).method
    linker = METHODS[method].prepare(Trainer(), material, progress)
    return link_pairs(corpus, due, linker, f"Linking ({method})", progress)


def check_method(method: str) -> None:
    if method not in METHODS:
        raise LinkingError(f"there is no linking method “{method}”: use {', '.join(METHODS)}")


def link_pairs(
    corpus: Corpus, due: Sequence[int], linker: Linker, activity: str, progress: Progress
) -> Corpus:
    """The corpus with `link_pair` applied at the indices that are `due`."""
    pairs = list(corpus)
    for done, index in enumerate(due):
        progress(activity, done, len(due))
        pairs[index] = link_pair(pairs[index], linker)
    progress(activity, len(due), len(due))
    return replace(corpus, pairs=tuple(pairs))


def is_unlinked(pair: Pair) -> bool:
    return not (pair.links or pair.removed)


def link_pair(pair: Pair, linker: Linker = shared_links) -> Pair:
    """The pair with a linker's proposals added. Whatever those are, given decisions stand."""
    if not LINKING.admits(pair):
        return pair
    decided = pair.removed | {link.ends for link in pair.links}
    added = {link.ends: link for link in linker(pair) if link.ends not in decided}
    return replace(pair, links=(*pair.links, *added.values())) if added else pair

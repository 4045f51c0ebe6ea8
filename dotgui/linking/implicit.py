"""The linking that opening, training and evaluating do by themselves, as the corpus has it set."""

from dataclasses import replace

from dotgui.corpus import Corpus, Pair, Side, Status
from dotgui.encoders import encoder_named
from dotgui.linking.auto_method import Choice, choose_method
from dotgui.linking.cache import Trainer
from dotgui.linking.existing_links import without_suggestions
from dotgui.linking.linker import Linker, LinkerData
from dotgui.linking.methods import METHODS, is_unlinked, link_pairs
from dotgui.linking.settings import LinkSettings, saved_material
from dotgui.progress import Progress, silent


def saved_choice(corpus: Corpus) -> Choice:
    """The corpus's own method, or what `auto` picks where that cannot run."""
    material, method = LinkerData(corpus), LinkSettings.of(corpus).method
    usable = method in METHODS and (method != "learned" or material.gold)
    return choose_method(material, method if usable else "auto")


def saved_linker(corpus: Corpus, progress: Progress = silent) -> Linker:
    """Raises FormatError if the linker needs the corpus's dictionary, and that cannot be read."""
    method = saved_choice(corpus).method
    return METHODS[method].prepare(Trainer(), saved_material(corpus, method), progress)


def link_unlinked(corpus: Corpus, progress: Progress = silent) -> Corpus:
    """The corpus with links for the pairs that have none."""
    return _link(corpus, [i for i, pair in enumerate(corpus) if is_unlinked(pair)], progress)


def link_afresh(corpus: Corpus, progress: Progress = silent) -> Corpus:
    """Like `link_unlinked`, but the automatic links of pairs not yet accepted are made again.

    For a part of a corpus, those would otherwise carry in what a linker learned from the rest.
    """
    pairs = tuple(p if p.status is Status.ACCEPTED else without_suggestions(p) for p in corpus)
    due = [i for i, pair in enumerate(pairs) if pair is not corpus[i] or is_unlinked(pair)]
    return _link(replace(corpus, pairs=pairs), due, progress)


def _link(corpus: Corpus, due: list[int], progress: Progress) -> Corpus:
    if not due:
        return corpus
    # Imported here, so that the window is up before numpy has loaded.
    from dotgui.cache.entries import Entry

    method = saved_choice(corpus).method
    material = saved_material(corpus, method)

    def linked() -> tuple[Pair, ...]:
        linker = saved_linker(corpus, progress)
        return link_pairs(corpus, due, linker, f"Linking ({method})", progress).pairs

    content = due, dict(corpus.settings), list(material.dictionary), encoder_named(material.encoder)
    given = [*corpus, *(pair.tree(side) for pair in corpus for side in Side)]
    return replace(corpus, pairs=Entry("links", (*content, *corpus), given).get(tuple, linked))

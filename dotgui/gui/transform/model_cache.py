"""The model that the worker keeps from one job to the next."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from dotgui.corpus import Corpus, Pair, Tree
from dotgui.corpus.sentences import lacks_trees
from dotgui.formats import FormatError, load_treebank
from dotgui.grammar.options import Options
from dotgui.linking.lexical.phrase_links import Deriver
from dotgui.progress import Progress

if TYPE_CHECKING:
    from dotgui.model.model import Model
    from dotgui.model.new_pair import Draft


def teach_alike(one: Corpus, other: Corpus) -> bool:
    """Whether an edit has left the model as it was, as a pin, a note or a flag does."""
    if one.settings is not other.settings or len(one) != len(other):
        return False
    return one.pairs is other.pairs or all(map(_pairs_teach_alike, one, other))


def _pairs_teach_alike(one: Pair, other: Pair) -> bool:
    return one is other or (
        one.source is other.source
        and one.target is other.target
        and (one.id, one.links, one.removed, one.weight, one.teaches)
        == (other.id, other.links, other.removed, other.weight, other.teaches)
    )


class ModelCache:
    """Only the worker's thread may use this."""

    def __init__(self) -> None:
        self.unread: tuple[FormatError, ...] = ()
        """Why the latest model lacks some of its background treebanks."""
        self._latest: Model | None = None
        self._derive = Deriver()
        self._flat: tuple[Corpus, Corpus] | None = None
        """The last corpus that had no trees, and the same with trees."""
        self._treebanks: dict[str, tuple[Tree, ...]] = {}

    def with_trees(self, corpus: Corpus, progress: Progress) -> Corpus:
        """What the model learns from: sentences that have no trees get some, for its use alone."""
        if not lacks_trees(corpus):
            return corpus
        # Imported here, so that the window is up before numba has loaded.
        from dotgui.induction.from_sentences import with_trees

        if self._flat is None or not teach_alike(self._flat[0], corpus):
            self._flat = corpus, with_trees(corpus, progress)
        return self._flat[1]

    def model_of(self, corpus: Corpus, progress: Progress) -> Model:
        """The model of `corpus`, made from the last one where that saves work.

        Its own `corpus` may be an earlier one that teaches the same.
        Raises FormatError if the options saved with the corpus are not valid.
        """
        # Imported here, so that the window is up before numba has loaded.
        from dotgui.model.model import Model

        latest, corpus = self._latest, self._derive(self.with_trees(corpus, progress), progress)
        if latest is not None and teach_alike(latest.corpus, corpus):
            return latest
        treebanks, unread = self._treebanks, self.unread
        if latest is None or latest.corpus.settings is not corpus.settings:
            treebanks, unread = self._read_background(corpus, progress)
        if latest is not None and list(treebanks) == list(self._treebanks):
            latest = latest.updated(corpus, progress=progress)
        else:
            trees = [tree for treebank in treebanks.values() for tree in treebank]
            latest = Model(corpus, progress=progress, background=trees)
        self._latest, self._treebanks, self.unread = latest, treebanks, unread
        return latest

    @property
    def has_news(self) -> bool:
        """Whether the latest model has learned what the cache folder lacks. Any thread may ask."""
        return bool(self._latest and self._latest.has_unkept)

    def keep(self, progress: Progress) -> None:
        if self._latest:
            self._latest.keep(progress)

    def drafts(
        self, corpus: Corpus, sentences: Sequence[tuple[str, str]], progress: Progress
    ) -> list[Draft]:
        """Linked pairs for `sentences`, which are to join `corpus`."""
        from dotgui.induction.new_pairs import pairs_for

        model = self.model_of(corpus, progress)
        background = [tree for treebank in self._treebanks.values() for tree in treebank]
        return pairs_for(model, sentences, background, progress)

    def _read_background(
        self, corpus: Corpus, progress: Progress
    ) -> tuple[dict[str, tuple[Tree, ...]], tuple[FormatError, ...]]:
        try:
            options = Options.from_settings(corpus.settings)
        except ValueError as error:
            raise FormatError(None, None, f"{error}. Set it under Model Options.") from None
        treebanks, unread = {}, []
        for path in () if options.plain else options.background:
            try:
                treebanks[path] = self._treebanks.get(path) or load_treebank(
                    path, progress=progress
                )
            except FormatError as error:
                unread.append(error)
        return treebanks, tuple(unread)

"""Makes the linkers that learn, and keeps what they learned for the next time."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from dotgui.corpus import Tree
from dotgui.encoders import encoder_named
from dotgui.linking.existing_links import is_word_aligned
from dotgui.linking.linker import Linker, LinkerData, LinkingError
from dotgui.progress import Progress

if TYPE_CHECKING:
    from dotgui.linking.learned.linker import Supervised
    from dotgui.linking.translation.model import TranslationModel


class Trainer:
    """Only one thread may use it. The linkers are imported on use, since they load numba."""

    def __init__(self) -> None:
        self._read: object = None
        self._translation: TranslationModel | None = None
        self._supervised: Supervised | None = None

    def lexical(self, material: LinkerData, progress: Progress) -> Linker:
        from dotgui.linking.lexical.linker import lexical_links

        return partial(lexical_links, self._translations(material, progress))

    def learned(self, material: LinkerData, progress: Progress) -> Linker:
        if not (gold := material.gold):
            lack = "no linked pair is accepted yet" if material.train is None else "none has links"
            raise LinkingError(f"the method “learned” needs pairs to train on, and {lack}")
        from dotgui.cache.entries import Entry
        from dotgui.linking.learned.linker import Supervised

        translation = self._translations(material, progress)
        earlier = self._supervised or Supervised(translation)
        learn = partial(earlier.taught, gold, material.corpus.pairs, progress)
        if self._supervised:
            self._supervised = learn()
        else:
            aligned = all(map(is_word_aligned, material.corpus))
            content = self._read, encoder_named(material.encoder), aligned, *gold
            self._supervised = Entry("linker", content, [translation, *gold]).get(Supervised, learn)
        return self._supervised.links

    def em(self, material: LinkerData, progress: Progress) -> Linker:
        from dotgui.linking import em

        pairs = [pair for pair in material.corpus if pair.teaches]
        return em.train(pairs, self._translations(material, progress), progress)

    def _translations(self, material: LinkerData, progress: Progress) -> TranslationModel:
        """Learned from every sentence at hand, and from no link. A pair given twice counts once."""
        from dotgui.cache.entries import Entry
        from dotgui.linking.translation.model import TranslationModel

        pairs = (*material.corpus, *(material.train or ()))
        sentences = dict.fromkeys((_forms(pair.source), _forms(pair.target)) for pair in pairs)
        read = [*sentences, *material.text], material.dictionary
        if self._translation is None or (read, material.encoder) != self._read:
            encoder = encoder_named(material.encoder)
            self._translation = Entry("translations", (*read, encoder), [encoder]).get(
                TranslationModel, partial(TranslationModel.train, *read, progress, encoder)
            )
            self._read, self._supervised = (read, material.encoder), None
        return self._translation


def _forms(tree: Tree) -> tuple[str, ...]:
    return tuple(word.form for word in tree.pronounced)

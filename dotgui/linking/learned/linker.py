"""The `learned` method: the word aligner, and then the phrase aligner on its links."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from dotgui.corpus import Link, Pair
from dotgui.linking.draft import Draft
from dotgui.linking.existing_links import is_word_aligned, joins_words, word_links
from dotgui.linking.learned.phrases.aligner import PhraseAligner
from dotgui.linking.learned.words.aligner import WordAligner
from dotgui.linking.lexical.linker import lexical_links, phrase_links
from dotgui.linking.translation.model import TranslationModel
from dotgui.progress import Progress


@dataclass(frozen=True, eq=False)
class Supervised:
    """Where the gold pairs have no links of one kind, `lexical` makes that kind."""

    translation: TranslationModel
    words: WordAligner | None = None
    phrases: PhraseAligner | None = None
    _completed: Sequence[tuple[Pair, Pair]] = ()
    """Each gold pair with its word-linked copy: the aligners know pairs by identity."""

    def taught(
        self, gold: Sequence[Pair], corpus: Sequence[Pair], progress: Progress
    ) -> Supervised:
        """The linker of `corpus` for all of `gold`, updated from this one where that saves work."""
        words, phrases = None, None
        worded = [pair for pair in gold if word_links(pair)]
        if worded and not all(map(is_word_aligned, corpus)):
            words = (
                self.words.updated(worded, progress)
                if self.words
                else WordAligner.train(worded, self.translation, progress)
            )
        known = {id(pair): linked for pair, linked in self._completed}
        completed = [
            (p, known.get(id(p)) or (p if word_links(p) else self._with_word_links(p)))
            for p in gold
            if _teaches_phrases(p)
        ]
        if phrased := [pair for _, pair in completed]:
            phrases = (
                self.phrases.updated(phrased, progress)
                if self.phrases
                else PhraseAligner.train(phrased, self.translation, progress)
            )
        return Supervised(self.translation, words, phrases, completed)

    def links(self, pair: Pair) -> list[Link]:
        """The links that `pair` lacks. If it came with a word alignment, only phrase links."""
        linked = pair if is_word_aligned(pair) else self._with_word_links(pair)
        found = self.phrases.links(linked) if self.phrases else phrase_links(linked)
        linked = replace(linked, links=(*linked.links, *found))
        # A new draft holds the link between the roots, if that is still due.
        return [*linked.links[len(pair.links) :], *Draft(linked).added]

    def _with_word_links(self, pair: Pair) -> Pair:
        found = self.words.links(pair) if self.words else lexical_links(self.translation, pair)
        return replace(pair, links=(*pair.links, *(k for k in found if joins_words(pair, k))))


def _teaches_phrases(pair: Pair) -> bool:
    roots = pair.source.root.id, pair.target.root.id
    return any(link.ends != roots and not joins_words(pair, link) for link in pair.links)

"""The links that the extended parser sees: as good on its training pairs as on new ones."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from dotgui.corpus import Origin, Pair, Status, Tree
from dotgui.corpus.dependency import dependency_tree
from dotgui.encoders import Encoder
from dotgui.formats.alignments.positions import placed_links
from dotgui.kernel import Floats
from dotgui.linking.existing_links import is_word_aligned
from dotgui.linking.learned.words.aligner import WordAligner
from dotgui.linking.linker import ParallelText
from dotgui.linking.translation.model import TranslationModel
from dotgui.parsing.dependencies.projection import Analysis
from dotgui.progress import Progress

_MOST_PAIRS = 500
"""More teach the word aligner little, and take long."""


class WordLinks:
    """The HMM's link probabilities. If pairs have links, two aligners learn from half each."""

    def __init__(
        self,
        pairs: Sequence[Pair],
        analyses: Sequence[tuple[Analysis, Analysis]],
        text: ParallelText,
        encoder: Encoder | None,
        progress: Progress,
    ) -> None:
        """`analyses` are the pairs' jack-knifed trees, and `text` is further sentence pairs."""
        sentences = [(forms_of(pair.source), forms_of(pair.target)) for pair in pairs]
        self._translation = TranslationModel.train([*sentences, *text], (), progress, encoder)
        linked = [index for index, pair in enumerate(pairs) if _links_stand(pair)]
        linked = linked[:: len(linked) // _MOST_PAIRS + 1]
        self._halves = [set(linked[0::2]), set(linked[1::2])] if len(linked) > 1 else []
        self._aligners = []
        for half in self._halves:
            gold = [
                replace(
                    _pair_of(*analyses[index]),
                    links=tuple(
                        replace(link, source=i + 1, target=j + 1)
                        for i, j, link in placed_links(pairs[index])
                    ),
                )
                for index in sorted(half)
            ]
            self._aligners.append(WordAligner.train(gold, self._translation, progress))

    def held_out(self, index: int, source: Analysis, target: Analysis) -> Floats:
        """[source word, target word], for a training pair, by an aligner that has not seen it."""
        unseen = [a for a, h in zip(self._aligners, self._halves, strict=True) if index not in h]
        return self._guessed(source, target, unseen[:1])

    def of(self, pair: Pair, source: Analysis, target: Analysis) -> Floats:
        """[source word, target word], for a new pair. The links that it was given stand."""
        whole = _links_stand(pair)
        links: Floats = np.zeros((len(source.words), len(target.words)))
        if not whole:
            links = self._guessed(source, target, self._aligners)
        for i, j, link in placed_links(pair):
            if whole or link.origin is not Origin.AUTOMATIC:
                links[i, j] = 1
        for i, word in enumerate(source.words if pair.removed else ()):
            links[i, [(word.id, other.id) in pair.removed for other in target.words]] = 0
        return links

    def _guessed(
        self, source: Analysis, target: Analysis, aligners: Sequence[WordAligner]
    ) -> Floats:
        pair = _pair_of(source, target)
        links = self._translation.posteriors(forms_of(pair.source), forms_of(pair.target))
        learned = np.zeros(links.shape)
        for aligner in aligners:
            for i, j, link in placed_links(replace(pair, links=tuple(aligner.links(pair)))):
                learned[i, j] += link.confidence / len(aligners)
        return (links + learned) / 2 if aligners else links


def forms_of(tree: Tree) -> list[str]:
    return [word.form for word in tree.pronounced]


def _links_stand(pair: Pair) -> bool:
    return is_word_aligned(pair) or (pair.status is Status.ACCEPTED and any(placed_links(pair)))


def _pair_of(source: Analysis, target: Analysis) -> Pair:
    """Its words count from 1."""

    def tree(analysis: Analysis) -> Tree:
        placed = enumerate(zip(analysis.words, analysis.heads[1:].tolist(), strict=True), 1)
        return dependency_tree([replace(w, id=n, head=head or None) for n, (w, head) in placed])

    return Pair("", tree(source), tree(target))

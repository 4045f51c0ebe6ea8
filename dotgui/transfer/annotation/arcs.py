"""An output's heads and relations, by the dependency parser with the source tree as evidence."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

import numpy as np
from scipy.special import logsumexp

from dotgui.corpus import Tree, Word
from dotgui.kernel import Ints
from dotgui.parsing.dependencies.decoding import best_trees, gains
from dotgui.parsing.dependencies.features import Sentence
from dotgui.parsing.dependencies.heads import CERTAIN, TEMPERATURE, HeadModel, decode
from dotgui.parsing.given import head_positions
from dotgui.progress import Progress
from dotgui.transfer.annotation.alignment import NO_WORD, Alignment
from dotgui.transfer.annotation.arc_features import (
    Nuclei,
    SwitchCounts,
    arc_features,
    loose_features,
    main_relation,
)
from dotgui.transfer.annotation.choices import Choices, Item

_RELATION = "relation"


class Attached(NamedTuple):
    words: list[Word]
    """With heads and relations."""
    log_probability: float
    """By the margins of the decisions, which is too sure or too shy until it is calibrated."""


class ArcModel:
    """Learns the arcs of `targets`, which are dependency trees."""

    def __init__(
        self,
        alignments: Sequence[Alignment],
        targets: Sequence[Tree],
        one_language: bool,
        progress: Progress,
    ) -> None:
        trees = [head_positions(tree) for tree in targets]
        self._switches = SwitchCounts(zip(alignments, trees, strict=True))
        self._is_loose = any(len({0, *a.origins}) <= len(a.origins) for a in alignments)
        sentences: list[Sentence] = []
        items: list[Item] = []
        for alignment, target, heads in zip(alignments, targets, trees, strict=True):
            progress("Comparing trees", len(sentences), len(targets))
            nuclei = Nuclei(alignment, self._switches)
            sentences.append(self._sentence(alignment, nuclei, target.pronounced))
            items += _items(alignment, nuclei, target.pronounced, heads, sentences[-1].extra)
        answers = [{_RELATION: w.edge} if w.edge else {} for t in targets for w in t.pronounced]
        self._relations = Choices(items, answers, one_language, progress)
        self._heads = HeadModel.train(sentences, list(map(np.array, trees)), len(items), progress)

    def attach(self, alignment: Alignment, words: Sequence[Word], k: int = 1) -> list[Attached]:
        """The `k` best trees over the output's tagged `words`, which are numbered from 1."""
        nuclei = Nuclei(alignment, self._switches)
        sentence = self._sentence(alignment, nuclei, words)
        parts = self._heads.parts(sentence)
        best = decode(parts)
        changes = gains(parts, best) / TEMPERATURE
        changes[np.arange(len(best)), best] = 0
        log_best = -float(logsumexp(changes[1:], axis=1).sum())
        found = []
        for loss, choices in islice(best_trees(parts, best), k):
            if loss > -CERTAIN / 2:
                heads = parts.heads(choices).tolist()
                items = _items(alignment, nuclei, words, heads, sentence.extra)
                relations, sureness = self._relations.choose(items)
                attached = [
                    replace(word, head=head or None, edge=values.get(_RELATION, ""))
                    for word, head, values in zip(words, heads[1:], relations, strict=True)
                ]
                log_heads = log_best + min(loss, 0) / TEMPERATURE
                found.append(Attached(attached, log_heads + float(np.log(sureness).sum())))
        return found

    def _sentence(self, alignment: Alignment, nuclei: Nuclei, words: Sequence[Word]) -> Sentence:
        extra = arc_features(alignment, nuclei)
        if self._is_loose:
            extra = np.dstack([extra, loose_features(alignment)])
        # As a finer tag, the source relation reaches the features of sisters and grandparents too.
        informed = [
            replace(word, attributes=(("xpos", f"/{alignment.source[origin].edge}"),))
            for word, origin in zip(words, alignment.origins, strict=True)
        ]
        return Sentence.of(informed, extra)


def _items(
    alignment: Alignment, nuclei: Nuclei, words: Sequence[Word], heads: Sequence[int], extra: Ints
) -> list[Item]:
    """What decides each word's relation."""
    words, origins = [NO_WORD, *words], [0, *alignment.origins]
    old = [alignment.source[origin] for origin in origins]
    below: list[list[int]] = [[] for _ in words]
    for place in range(1, len(words)):
        below[heads[place]].append(place)
    items = []
    for d in range(1, len(words)):
        h, own = heads[d], origins[d]
        shape, path, rough = extra[h, d, :3].tolist()
        tag, above, side = words[d].label, words[h].label, h and (d < h) + 1
        form, governor = (words[i].lemma or words[i].form.lower() for i in (d, h))
        outer, inside = nuclei.relations[own], nuclei.tops[own] == nuclei.tops[origins[h]]
        first, last = (below[d] or [0])[0], (below[d] or [0])[-1]
        added = " ".join(words[i].form.lower() for i in below[d] if not origins[i])
        features = (
            f"{shape} {side}",
            f"{inside} {above}",
            f"{inside} {tag}",
            f"{shape}",
            f"{path}",
            f"{rough}",
            f"{path} {tag}",
            f"{path} {above}",
            f"{path} {form}",
            f"{path} {governor}",
            f"{path} {nuclei.roles[origins[h]]}",
            f"{inside} {outer}",
            f"{inside} {main_relation(outer)} {above}",
            f"{inside} {outer} {tag} {nuclei.roles[own]}",
            f"{inside} {outer} {form}",
            f"{inside} {above} {old[h].edge}",
            f"{inside} {governor}",
            f"{tag} {above} {side}",
            f"{form} {side} {above}",
            f"{form} {governor}",
            f"{tag} {words[first].form.lower()} {above}",
            f"{tag} {words[last].label} {old[last].edge}",
            f"{old[d].edge} {added}",
            f"{outer} {dict(old[d].attributes).get('feats')}",
        )
        items.append(Item.of(features, {_RELATION: old[d].edge} if old[d].edge else {}))
    return items

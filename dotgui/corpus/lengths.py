"""The longest sentences that each job takes. A longer pair is left out, and stays in the corpus."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from warnings import warn

from dotgui.corpus.pair import Corpus, Pair
from dotgui.corpus.tree import Tree

_MOST_IDS = 5


class OverLong(UserWarning):
    """A job has left out some pairs for their length."""


@dataclass(frozen=True, slots=True)
class Limit:
    job: str
    words: int
    """The most that either side may have."""

    def admits(self, pair: Pair) -> bool:
        return max(len(pair.source.words), len(pair.target.words)) <= self.words

    def note(self, corpus: Corpus) -> str:
        """Which pairs are too long, in words for the user; "" if none is."""
        ids = [pair.id for pair in corpus if not self.admits(pair)]
        if not ids:
            return ""
        listed = ", ".join(ids[:_MOST_IDS]) + ", …" * (len(ids) > _MOST_IDS)
        pairs = (
            f"{len(ids):,} pairs ({listed}), which stay"
            if ids[1:]
            else f"pair {listed}, which stays"
        )
        return (
            f"{self.job} takes sentences of up to {self.words:,} words, "
            f"and leaves out {pairs} in the corpus"
        )

    def within(self, corpus: Corpus) -> Corpus:
        """The corpus without its over-long pairs, of which it warns; itself if it has none."""
        if not (note := self.note(corpus)):
            return corpus
        warn(note, OverLong, stacklevel=2)
        return replace(corpus, pairs=tuple(filter(self.admits, corpus)))

    def among(self, trees: Sequence[Tree]) -> list[Tree]:
        """As `within`, for the trees of a lone treebank."""
        kept = [tree for tree in trees if len(tree.words) <= self.words]
        if excess := len(trees) - len(kept):
            note = f"{self.job} takes sentences of up to {self.words:,} words, and leaves out"
            warn(f"{note} {excess:,}", OverLong, stacklevel=2)
        return kept


# Time is cubic in the length for linking two languages, and memory is quadratic for training.
LINKING = Limit("linking", 300)
TRAINING = Limit("training", 300)
INDUCTION = Limit("making trees", 300)
REALISING = Limit("realising", 300)
LABELLING = Limit("labelling", 300)
COMPARING = Limit("comparing", 300)
DRAWING = Limit("drawing", 1000)

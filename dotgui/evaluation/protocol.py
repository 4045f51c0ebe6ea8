"""How a model is tested, and which pairs it may learn from each time."""

import math
import random
from dataclasses import dataclass, replace

from dotgui.corpus import Corpus, Pair, Status
from dotgui.corpus.lengths import TRAINING


class NothingToEvaluate(ValueError):
    """The pairs cannot be split as asked. ``str()`` of it is the message for the user."""


@dataclass(frozen=True)
class Protocol:
    folds: int = 10
    """Pair *i*, counted from 0, is tested in fold *i* mod `folds`."""
    test: Corpus | None = None
    """Pairs to test in place of folds. The model then learns from the whole corpus."""
    reverse: bool = False
    trees: bool = False
    """The input is the pair's tree, and not only its tokens."""
    known_words: bool = False
    """The test pairs' words and tags are added to the lexicon."""

    def describe(self, corpus: Corpus) -> str:
        names = [corpus.source_name, corpus.target_name]
        parts = [
            " → ".join(reversed(names) if self.reverse else names),
            "from trees" if self.trees else "from sentences",
            f"{self.folds} folds" if self.test is None else "a test set",
        ]
        return ", ".join(parts + ["test words known"] * self.known_words)


@dataclass(frozen=True)
class Split:
    training: Corpus
    test: tuple[tuple[int, Pair], ...]
    """Each pair with its index in the corpus that it comes from."""


def splits(corpus: Corpus, protocol: Protocol, share: float = 1.0) -> list[Split]:
    """The folds that have something to test, each with `share` of its training pairs.

    Excluded pairs are in none, but keep their index, so that the others stay in their folds.
    """
    if protocol.test is not None:
        tested = _included(protocol.test)
        if not tested:
            raise NothingToEvaluate("the test set has no pairs that are not excluded")
        found = [Split(_training(corpus, list(corpus), share), tested)]
    elif protocol.folds < 2:
        raise NothingToEvaluate("there must be at least 2 folds")
    else:
        included, folds = _included(corpus), protocol.folds
        found = [
            Split(
                _training(corpus, [pair for i, pair in included if i % folds != fold], share),
                tuple((i, pair) for i, pair in included if i % folds == fold),
            )
            for fold in sorted({i % folds for i, _ in included})
        ]
    if not any(split.training.pairs for split in found):
        raise NothingToEvaluate("the corpus has too few pairs: none is left to learn from")
    return found


def _included(corpus: Corpus) -> tuple[tuple[int, Pair], ...]:
    return tuple(
        (index, pair)
        for index, pair in enumerate(corpus)
        if pair.status is not Status.EXCLUDED and not pair.is_suggested
    )


def _training(corpus: Corpus, pairs: list[Pair], share: float) -> Corpus:
    """A smaller share is part of every larger one, and is drawn from all over the corpus."""
    pairs = [pair for pair in pairs if pair.teaches]
    order = list(range(len(pairs)))
    random.Random(0).shuffle(order)
    kept = sorted(order[: math.ceil(share * len(pairs))])
    return TRAINING.within(replace(corpus, pairs=tuple(pairs[i] for i in kept), unpaired=()))

"""A corpus whose folds can be worked out by eye."""

from tests.linked_corpora import corpus_of

NAMES = ("Ann", "Ann", "Bob", "Bob", "Cy", "Di")
"""In two folds, only the last two are missing from the other fold."""


def sleepers(names=NAMES):
    sides = ("(S (NP {}) (V is) (A asleep))", "(Q (V is) (NP {}) (A asleep))")
    texts = (side.format(name) for name in names for side in sides)
    return corpus_of(*texts, settings={"plain": True})

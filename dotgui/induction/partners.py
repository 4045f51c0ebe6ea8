"""Which sentences are aligned with which: all with all, until that would take too long."""

import numpy as np

from dotgui.kernel import Ints, kernel
from dotgui.progress import Progress

PAIR_BUDGET = 500_000
FEWEST_PARTNERS = 50
_REACH = 500
"""A word is looked up in this many of its sentences on either side, so the cost stays linear."""
_SENTENCES_A_STEP = 200


def sentence_pairs(
    words: Ints, first_word: Ints, progress: Progress, budget: int = PAIR_BUDGET
) -> Ints:
    """The pairs to align, in corpus order, each as later · (number of sentences) + earlier.

    Sentence s is `words[first_word[s]:first_word[s + 1]]`. If all pairs would exceed `budget`,
    each sentence takes the partners that have the largest share of words in common with it.
    """
    size = len(first_word) - 1
    if not len(words):
        return np.empty(0, np.int64)
    lengths = np.diff(first_word)
    # An inverted index: word · size + sentence, sorted.
    index = np.unique(words * size + np.repeat(np.arange(size), lengths))
    first_entry = np.searchsorted(index, np.arange(words.max() + 2) * size)
    everyone = size * (size - 1) // 2 <= budget
    wanted = size if everyone else max(budget // size, FEWEST_PARTNERS)
    reach = size if everyone else _REACH
    found = []
    for done in range(0, size, _SENTENCES_A_STEP):
        progress("Finding similar sentences", done, size)
        batch = np.arange(done, min(done + _SENTENCES_A_STEP, size))
        found.append(_nearest(words, first_word, index, first_entry, batch, wanted, reach))
    pairs = np.sort(np.concatenate(found))
    return pairs[np.diff(pairs, prepend=-1) > 0]


@kernel
def _nearest(
    words: Ints,
    first_word: Ints,
    index: Ints,
    first_entry: Ints,
    batch: Ints,
    wanted: int,
    reach: int,
) -> Ints:
    """Pair each sentence in `batch` with the `wanted` best by Dice's coefficient on words."""
    size = len(first_word) - 1
    lengths = first_word[1:] - first_word[:-1]
    shared = np.zeros(size, np.int64)
    met = np.empty(size, np.int64)
    pairs = np.empty(len(batch) * wanted, np.int64)
    written = 0
    for one in batch:
        count = 0
        for word in np.unique(words[first_word[one] : first_word[one + 1]]):
            own = np.searchsorted(index, word * size + one)
            low, high = first_entry[word], first_entry[word + 1]
            for entry in range(max(low, own - reach), min(high, own + reach + 1)):
                other = index[entry] - word * size
                if other != one:
                    if not shared[other]:
                        met[count] = other
                        count += 1
                    shared[other] += 1
        others = met[:count]
        distance = -shared[others] / (lengths[others] + lengths[one])
        shared[others] = 0
        for other in others[np.argsort(distance, kind="mergesort")[:wanted]]:
            pairs[written] = max(one, other) * size + min(one, other)
            written += 1
    return pairs[:written]

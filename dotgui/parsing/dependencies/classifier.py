"""A linear classifier over hashed features, trained by averaged MIRA."""

import numpy as np

from dotgui.kernel import Floats, Ints, kernel
from dotgui.progress import Progress

_EPOCHS = 5
_ITEMS_A_REPORT = 20_000


class Classifier:
    """`keys` are indexed [item, feature]. An item's classes are the numbers below its `limit`."""

    def __init__(
        self, keys: Ints, classes: Ints, limits: Ints, activity: str, progress: Progress
    ) -> None:
        widest = int(limits.max())
        self._bits = min((keys.size * min(widest, 16)).bit_length() + 1, 22)
        self._weights = np.zeros((1 << self._bits) + widest, np.float32)
        history, places = np.zeros_like(self._weights), self._places(keys)
        chance = np.random.default_rng(0)
        order = np.concatenate([chance.permutation(len(keys)) for _ in range(_EPOCHS)])
        for done in range(0, len(order), _ITEMS_A_REPORT):
            progress(activity, done, len(order))
            some = order[done : done + _ITEMS_A_REPORT]
            _train(self._weights, history, places, classes, limits, some, done)
        self._weights -= np.divide(history, len(order), out=history)

    def scores(self, keys: Ints, limit: int) -> Floats:
        """[item, class]"""
        return np.asarray(self._weights[self._places(keys)[..., None] + np.arange(limit)].sum(1))

    def _places(self, keys: Ints) -> Ints:
        mixed = keys.astype(np.uint32) * np.uint32(0x9E3779B1)
        return (mixed >> np.uint32(32 - self._bits)).astype(np.int32)


@kernel
def _train(
    weights: Floats,
    history: Floats,
    places: Ints,
    classes: Ints,
    limits: Ints,
    order: Ints,
    step: int,
) -> None:
    for item in order:
        right, scores = classes[item], np.zeros(limits[item], np.float32)
        for place in places[item]:
            row = weights[place:]
            for option in range(len(scores)):
                scores[option] += row[option]
        rival, shortfall = right, 0.0
        for option in range(len(scores)):
            if option != right and 1 + scores[option] - scores[right] > shortfall:
                rival, shortfall = option, 1 + scores[option] - scores[right]
        rate = shortfall / (2 * places.shape[1])
        for place in places[item][: places.shape[1] * (rival != right)]:
            weights[place + right] += rate
            weights[place + rival] -= rate
            history[place + right] += step * rate
            history[place + rival] -= step * rate
        step += 1

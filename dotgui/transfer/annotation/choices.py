"""Fills several columns of an item at once, each by copying the source's value or naming one."""

from array import array
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import softmax

from dotgui.hashing import code
from dotgui.kernel import Ints
from dotgui.parsing.dependencies.classifier import Classifier
from dotgui.progress import Progress

Values = Mapping[str, str]
"""By column. An empty value is left out."""

_MOST_VALUES = 250
"""A column with more, such as a gloss, is open: its rarer values can only be copied."""
_TEMPERATURE = 0.2
_JOINED = 3


class Item(NamedTuple):
    codes: bytes
    source: Values

    @classmethod
    def of(cls, features: Sequence[str], source: Values) -> "Item":
        """All have as many `features`. The first `_JOINED` also count with the source's value."""
        return cls(array("I", map(code, features)).tobytes(), source)


class Choices:
    """Learns the `answers` to `items`. Only if it `copies` do values pass from the source."""

    def __init__(
        self, items: Sequence[Item], answers: Sequence[Values], copies: bool, progress: Progress
    ) -> None:
        names = {name for answer in answers for name in answer}
        names.update(name for item in items for name in item.source if copies)
        self._options: dict[str, list[str | None]] = {}
        """None stands for a copy."""
        shared, rows = _shared_keys(items), []
        for name in sorted(names):
            wanted = [
                None if copies and own.get(name) == item.source.get(name) else own.get(name, "")
                for item, own in zip(items, answers, strict=True)
            ]
            options = [value for value, _ in Counter(wanted).most_common(_MOST_VALUES)]
            self._options[name] = options
            if options[1:]:
                numbers = {value: number for number, value in enumerate(options)}
                classes = np.array([numbers.get(value, 0) for value in wanted])
                rows.append(
                    (_keys(name, items, shared), classes, np.full(len(items), len(options)))
                )
        self._copies, self._classifier = copies, None
        if rows:
            keys, classes, limits = map(np.concatenate, zip(*rows, strict=True))
            self._classifier = Classifier(keys, classes, limits, "Learning labels", progress)

    def choose(self, items: Sequence[Item]) -> tuple[list[dict[str, str]], list[float]]:
        """Each item's values, and their probability. A column that no pair has is copied."""
        found = [dict(item.source) if self._copies else {} for item in items]
        shared, sureness = _shared_keys(items), np.ones(len(items))
        for name, options in self._options.items():
            chosen = [0] * len(items)
            if self._classifier and options[1:]:
                scores = self._classifier.scores(_keys(name, items, shared), len(options))
                chosen = scores.argmax(axis=1).tolist()
                sureness *= softmax(scores / _TEMPERATURE, axis=1).max(axis=1)
            for values, number in zip(found, chosen, strict=True):
                if (value := options[number]) is not None:
                    values[name] = value
        return [{k: v for k, v in values.items() if v} for values in found], sureness.tolist()


def _shared_keys(items: Sequence[Item]) -> Ints:
    codes = np.frombuffer(b"".join([item.codes for item in items]), np.uint32)
    return codes.reshape(len(items), -1 if items else 0).astype(np.int64)


def _keys(name: str, items: Sequence[Item], shared: Ints) -> Ints:
    own = np.array([[code(item.source.get(name, ""))] for item in items], np.int64)
    keys = np.hstack([shared, own, shared[:, :_JOINED] + 1000003 * own])
    return np.array((keys * 1009 + np.arange(keys.shape[1])) * (code(name) | 1), np.int32)

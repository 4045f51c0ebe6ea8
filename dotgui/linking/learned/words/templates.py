"""Feature templates: conjunctions of named properties, hashed to places in a weight vector."""

from collections.abc import Mapping

import numpy as np

from dotgui.hashing import code
from dotgui.kernel import Floats, Ints, kernel

SIZE = 1 << 21
"""The length of a weight vector."""

Columns = Mapping[str, Ints]
"""Properties by name, each with one value for every link, or for every word."""


def binned(values: Floats | Ints, *bounds: float) -> Ints:
    return np.searchsorted(bounds, values)


class Templates:
    """Templates such as ``"s.tag+t.tag"``, written with spaces between them."""

    def __init__(self, text: str) -> None:
        templates = [template.split("+") for template in text.split()]
        self.names = sorted({name for template in templates for name in template})
        self._seeds = np.array([code(template) for template in text.split()], np.int64)
        self._parts = np.full((len(templates), max(map(len, templates))), -1, np.int64)
        for parts, template in zip(self._parts, templates, strict=True):
            parts[: len(template)] = [self.names.index(name) for name in template]

    def features(self, columns: Columns) -> Ints:
        """The place of each feature, indexed [item, template]."""
        values = np.array([columns[name] for name in self.names], np.int64)
        return _hashed(values, self._parts, self._seeds)


@kernel
def _hashed(values: Ints, parts: Ints, seeds: Ints) -> Ints:
    places = np.empty((values.shape[1], len(parts)), np.int32)
    for item in range(values.shape[1]):
        for template in range(len(parts)):
            mixed = seeds[template]
            for part in parts[template]:
                if part >= 0:
                    mixed = (mixed ^ (mixed >> 29)) * 0x2545F4914F6CDD1D + values[part, item]
                    mixed *= 0x5851F42D4C957F2D
            places[item, template] = (mixed >> 40) & (SIZE - 1)
    return places

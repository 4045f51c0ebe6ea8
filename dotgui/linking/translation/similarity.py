"""What an encoder says of which words translate each other.

As in SimAlign (Jalili Sabet and others 2020), words are compared by the cosine of their vectors.
Each sentence is centred first, which takes out most of what tells the two languages apart.
"""

import numpy as np

from dotgui.kernel import Floats

_TEMPERATURE = 0.03
_NO_PARTNER = 0.25
"""The cosine that a word's having no partner competes with."""
_RIVALRY = 0.3
"""How much of its distance from the two words' best cosines a link loses."""


def cosines(source: Floats, target: Floats) -> Floats:
    """Indexed [source word, target word]."""
    return _directions(source) @ _directions(target).T


def affinities(similar: Floats) -> Floats:
    """The factor by which each cosine makes a link likelier."""
    best = (similar.max(axis=0) + similar.max(axis=1, keepdims=True)) / 2
    scores = (similar - _RIVALRY * (best - similar) - _NO_PARTNER) / _TEMPERATURE
    return np.asarray(np.exp(scores, dtype=float))


def _directions(vectors: Floats) -> Floats:
    rows = vectors.astype(np.float32)
    # The mean is shrunk, or nothing would be left of a sentence of one word.
    rows -= rows.sum(axis=0) / (len(rows) + 2)
    rows /= np.linalg.norm(rows, axis=1, keepdims=True) + 1e-9
    return rows

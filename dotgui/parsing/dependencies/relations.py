"""The second stage of the parser, which names the relation of each arc in a finished tree."""

from collections.abc import Sequence

import numpy as np

from dotgui.corpus import Word
from dotgui.kernel import Ints
from dotgui.parsing.dependencies.classifier import Classifier
from dotgui.parsing.dependencies.columns import COLUMNS, Templates, columns_of
from dotgui.progress import Progress

_ROLES = "dhgabfl"
"""The dependent, its head and grandparent, its sisters after and before it, and its own first and
last dependents."""
_TEMPLATES = Templates(
    """
    d.form d.lemma d.suffix d.shape+d.tag d.fine h.lemma+arc.side h.fine+arc.side
    d.tag+arc.side d.form+arc.side d.coarse+h.coarse+arc.length d.tag+h.tag+arc.side
    d.fine+h.fine+arc.side d.lemma+h.lemma d.form+h.tag+arc.side d.coarse+h.lemma+arc.side
    d.suffix+h.coarse d.coarse+h.suffix
    d.tag+d.tag<+h.coarse d.tag+d.tag>+h.coarse d.coarse+d.form< d.coarse+d.form>
    d.coarse+h.coarse+g.coarse+arc.side d.coarse+h.coarse+g.lemma
    d.coarse+h.coarse+a.tag+arc.side d.coarse+h.coarse+b.tag+arc.side
    d.coarse+a.form+arc.side d.coarse+b.form+arc.side d.coarse+h.coarse+a.coarse+b.coarse
    d.coarse+h.coarse+f.tag+arc.side d.coarse+h.coarse+l.tag+arc.side d.coarse+h.coarse+f.form
    d.lemma+l.lemma d.lemma+l.tag d.coarse+h.lemma+f.lemma d.coarse+f.coarse+l.coarse
    d.coarse+h.coarse+arc.rank
    """,
    {**dict.fromkeys(_ROLES, COLUMNS), "arc": ("side", "length", "rank")},
)
_TAG = COLUMNS.index("coarse")


class Labeller:
    def __init__(
        self,
        sentences: Sequence[Sequence[Word]],
        trees: Sequence[Ints],
        extras: Sequence[Ints],
        progress: Progress,
    ) -> None:
        relations = [word.edge for words in sentences for word in words]
        names, classes = np.unique(relations, return_inverse=True)
        self._names: list[str] = names.tolist()
        at_root = np.concatenate([heads[1:] == 0 for heads in trees])
        self._seen = np.array(
            [np.isin(range(len(names)), classes[at_root == root]) for root in (False, True)]
        )
        """[whether the head is the root, relation]"""
        keys = np.vstack(list(map(_keys, sentences, trees, extras)))
        limits = np.full(len(keys), len(names))
        self._classifier = Classifier(keys, classes, limits, "Learning relations", progress)

    def relations(self, words: Sequence[Word], heads: Ints, extra: Ints) -> list[str]:
        scores = self._classifier.scores(_keys(words, heads, extra), len(self._names))
        scores[~self._seen[(heads[1:] == 0).astype(int)]] = -np.inf
        return [self._names[best] for best in scores.argmax(axis=1)]


def _keys(words: Sequence[Word], heads: Ints, extra: Ints) -> Ints:
    columns, size = columns_of(words), len(heads)
    places, above = np.arange(1, size), heads[1:]
    after, before, first, last = np.full((4, size), size)
    for word, head in enumerate(above.tolist(), 1):
        if last[head] == size:
            first[head] = word
        else:
            before[word], after[last[head]] = last[head], word
        last[head] = word
    rows = places, above, heads[above], after[1:], before[1:], first[1:], last[1:]
    side = np.sign(places - above)
    nearer = (above[:, None] == above) & (side[:, None] == side)
    nearer &= abs(places - above)[:, None] > abs(places - above)
    arcs = np.c_[side, np.clip(places - above, -4, 4), side * (1 + nearer.sum(axis=1).clip(0, 2))]
    keys = _TEMPLATES.keys("arc", arcs)
    for role, row in zip(_ROLES, rows, strict=True):
        keys += _TEMPLATES.keys(role, columns[row])
    further = (extra[above, places].astype(np.int64) * 1009 + np.arange(extra.shape[2])) * 998244353
    tags = columns[places, _TAG, None] * 10007 + columns[above, _TAG, None]
    return np.hstack([keys, further, further + tags]).astype(np.int32)

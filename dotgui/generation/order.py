"""Word order (§3.4): each head's dependents are permuted, bottom up, so the result is projective.

A conditional random field over `permutations` gives the best few orders, and the surface bigram and
the tree bigram help to choose among them.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
from scipy import sparse

from dotgui.corpus import Phrase, Word
from dotgui.generation.lexemes import Lexeme, by_place
from dotgui.generation.order_features import Described, Member, describe, keys
from dotgui.generation.permutations import best_orders, expectations
from dotgui.generation.settings import SETTINGS
from dotgui.kernel import Flags, Floats, Ints
from dotgui.optimisation import minimise
from dotgui.progress import Progress, silent
from dotgui.transfer.language_models import WordOrder

_ACTIVITY = "Learning word order"
_CELLS_AT_ONCE = 20_000
_OUTSIDE = Word(0, " ", " ")
"""An unknown word, to stand beside a phrase that is not the whole sentence."""


class OrderModel:
    def __init__(self, roots: Sequence[Lexeme], progress: Progress = silent) -> None:
        phrases = [members for root in roots for members in _phrases(root)]
        sentences = (tuple(map(_word, by_place(root.walk()))) for root in roots)
        self._surface = WordOrder([Phrase(0, "", words) for words in sentences])
        self._tree = WordOrder([_local_tree(m[0].node, _in_order(m)) for m in phrases])
        self._keys: Ints = np.zeros(1, np.int32)
        self._weights: Floats = np.zeros(1)
        if usable := [members for members in phrases if len(members) <= SETTINGS.widest_phrase]:
            self._fit(usable, progress)

    def order(self, root: Lexeme) -> list[Lexeme]:
        words: dict[Lexeme, list[Lexeme]] = {}
        for node in reversed(list(root.walk())):
            members = [Member(node, [node]), *(Member(d, words.pop(d)) for d in node.dependents)]
            best = self._arrange(members) if node.dependents else members
            words[node] = [word for member in best for word in member.words]
        return words[root]

    def _arrange(self, members: Sequence[Member]) -> list[Member]:
        head = members[0].node
        before, beside = (self._scores(table[0]) for table in keys([describe(members)]))
        hints = [0, *(member.node.hint for member in members[1:])]
        edge = [_OUTSIDE] if head.head else []
        leading = best_orders(before, beside, hints)[: SETTINGS.orders_rescored]
        orders = [[members[member] for member in order] for _, order in leading]
        sentences = ((*edge, *(_word(w) for m in own for w in m.words), *edge) for own in orders)
        surface = self._surface.scores([Phrase(0, "", words) for words in sentences])
        tree = self._tree.scores([_local_tree(head, own) for own in orders])
        totals = [
            score + SETTINGS.surface_bigram * by_words[0] + SETTINGS.tree_bigram * by_tree[1]
            for (score, _), by_words, by_tree in zip(leading, surface, tree, strict=True)
        ]
        return orders[totals.index(max(totals))]

    def _scores(self, table: Ints) -> Floats:
        columns, known = self._columns(table)
        return np.asarray((self._weights[columns] * known).sum(axis=-1))

    def _columns(self, table: Ints) -> tuple[Ints, Flags]:
        columns = np.minimum(np.searchsorted(self._keys, table), len(self._keys) - 1)
        return columns, self._keys[columns] == table

    def _fit(self, phrases: Sequence[Sequence[Member]], progress: Progress) -> None:
        """Only the features of the right orders get weights."""
        batches = list(_batches(phrases))
        sizes = np.array([len(p.members) - 1 for _, batch in batches for p in batch], np.int64)
        right = []
        for place, batch in batches:
            progress(_ACTIVITY, 0, SETTINGS.order_steps)
            right += _right_keys(place, *keys(batch))
        self._keys, observed = np.unique(np.concatenate(right), return_counts=True)
        blocks = []
        for _, batch in batches:
            progress(_ACTIVITY, 0, SETTINGS.order_steps)
            blocks.append([self._design(table) for table in keys(batch)])
        designs = [sparse.vstack(part, format="csr") for part in zip(*blocks, strict=True)]
        del blocks
        # L-BFGS needs far fewer steps if frequent and rare features have like curvatures.
        scale = (observed + SETTINGS.order_penalty) ** -0.35

        def loss(point: Floats) -> tuple[float, Floats]:
            weights = (point * scale).astype(np.float32)
            before, beside = ((design @ weights).astype(float) for design in designs)
            chances = np.zeros_like(before), np.zeros_like(beside)
            log_mass = expectations(sizes, before, beside, *chances)
            first, second = (
                d.T @ c.astype(np.float32) for d, c in zip(designs, chances, strict=True)
            )
            expected: Floats = first + second
            return log_mass - float(observed @ (point * scale)), (expected - observed) * scale

        steps = iter(range(SETTINGS.order_steps + 1))
        self._weights = scale * minimise(
            loss,
            np.zeros(len(scale)),
            SETTINGS.order_penalty * scale**2,
            SETTINGS.order_steps,
            lambda: progress(_ACTIVITY, next(steps), SETTINGS.order_steps),
        )

    def _design(self, table: Ints) -> sparse.csr_array:
        """A row for each cell of the table, and a column for each feature."""
        distinct, places = np.unique(table.ravel(), return_inverse=True)
        columns, known = (a[places].reshape(-1, table.shape[-1]) for a in self._columns(distinct))
        first = np.r_[0, np.cumsum(known.sum(axis=1))].astype(np.int32)
        parts = np.ones(first[-1], np.float32), columns[known].astype(np.int32), first
        return sparse.csr_array(parts, shape=(len(known), len(self._keys)))


def _phrases(root: Lexeme) -> Iterator[list[Member]]:
    """Each head of a training sentence, and then its dependents in their order."""
    for node in root.walk():
        if node.dependents:
            below = (Member(d, by_place(d.walk())) for d in by_place(node.dependents))
            yield [Member(node, [node]), *below]


def _in_order(members: Sequence[Member]) -> list[Member]:
    return sorted(members, key=lambda member: member.node.place)


def _batches(phrases: Sequence[Sequence[Member]]) -> Iterator[tuple[int, list[Described]]]:
    """Phrases of one size whose heads have one place, and which so share their right order."""
    alike: defaultdict[tuple[int, int], list[Described]] = defaultdict(list)
    for members in phrases:
        alike[len(members), _in_order(members).index(members[0])].append(describe(members))
    for (size, place), described in alike.items():
        step = _CELLS_AT_ONCE // size**2
        for start in range(0, len(described), step):
            yield place, described[start : start + step]


def _right_keys(place: int, before: Ints, beside: Ints) -> list[Ints]:
    """The features of the order in which the head stands after `place` of its dependents."""
    size = before.shape[1]
    order = np.r_[1 : place + 1, 0, place + 1 : size]
    earlier, later = np.triu_indices(size, 1)
    sides = (np.arange(size + 1) > place).astype(int)
    pairs = before[:, order[earlier], order[later]]
    return [pairs.ravel(), beside[:, sides, np.r_[size, order], np.r_[order, size]].ravel()]


def _word(node: Lexeme) -> Word:
    return Word(0, node.tag, node.key)


def _local_tree(head: Lexeme, members: Sequence[Member]) -> Phrase:
    labels = (f"{head.tag} head" if m.node is head else m.node.relation for m in members)
    words = (Word(0, label, m.node.key) for label, m in zip(labels, members, strict=True))
    return Phrase(0, head.tag, tuple(words))

"""A corpus as two columns of sentences, which are merged, split and shifted, then paired anew."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count, zip_longest

from dotgui.corpus import Corpus, Ends, Link, Origin, Pair, Side, Status, Tree, Unpaired
from dotgui.review.sentence_edits import Renumbering, join_trees, split_tree, with_header_of


@dataclass(frozen=True, slots=True)
class Sentence:
    tree: Tree
    origins: tuple[tuple[Pair, Renumbering | None], ...] = ()
    """The pairs that its words come from, each with their new ids, or None if those are the old."""

    def renumbered(self, tree: Tree, ids: Renumbering) -> Sentence:
        origins = (
            (pair, ids if old is None else {a: ids[b] for a, b in old.items() if b in ids})
            for pair, old in self.origins
        )
        return Sentence(tree, tuple(origins))


Row = tuple[Sentence | None, Sentence | None]


@dataclass(frozen=True, slots=True)
class SentenceAlignment:
    """A row with two sentences is a pair. An edit to one column shifts all below it."""

    rows: tuple[Row, ...]

    @classmethod
    def of(cls, corpus: Corpus) -> SentenceAlignment:
        """The sentences that have no partner come after the last pair."""
        rows: list[Row] = [
            (Sentence(pair.source, ((pair, None),)), Sentence(pair.target, ((pair, None),)))
            for pair in corpus
        ]
        rows += ((Sentence(u.tree), None) for u in corpus.unpaired if u.side is Side.SOURCE)
        rows += ((None, Sentence(u.tree)) for u in corpus.unpaired if u.side is Side.TARGET)
        return cls(tuple(rows))

    def column(self, side: Side) -> list[Sentence | None]:
        return [row[side is Side.TARGET] for row in self.rows]

    def merged(self, side: Side, row: int) -> SentenceAlignment:
        """With the next sentence of the column joined to this one."""
        column = self.column(side)
        first, below = (
            column[row],
            next((r for r in range(row + 1, len(column)) if column[r]), None),
        )
        second = None if below is None else column.pop(below)
        if first is None or second is None:
            raise ValueError("There are no two sentences to merge here.")
        tree, first_ids, second_ids = join_trees(first.tree, second.tree)
        parts = first.renumbered(tree, first_ids), second.renumbered(tree, second_ids)
        column[row] = Sentence(tree, parts[0].origins + parts[1].origins)
        return self._with(side, column)

    def split(self, side: Side, row: int, position: int) -> SentenceAlignment:
        """With a new sentence that starts at the word in `position`."""
        column = self.column(side)
        if (sentence := column[row]) is None:
            raise ValueError("There is no sentence to split here.")
        column[row : row + 1] = [
            sentence.renumbered(*p) for p in split_tree(sentence.tree, position)
        ]
        return self._with(side, column)

    def with_gap(self, side: Side, row: int) -> SentenceAlignment:
        column = self.column(side)
        column.insert(row, None)
        return self._with(side, column)

    def without_gap(self, side: Side, row: int) -> SentenceAlignment:
        column = self.column(side)
        if column.pop(row):
            raise ValueError("There is no gap here.")
        return self._with(side, column)

    def fetched(self, side: Side, row: int, origin: int) -> SentenceAlignment:
        """With the sentence of the row `origin` in this row's gap, or before its sentence."""
        column = self.column(side)
        sentence, column[origin] = column[origin], None
        column[row : row + (column[row] is None)] = [sentence]
        return self._with(side, column)

    def decisions_lost(self, corpus: Corpus) -> int:
        """How many of the links that the user or a file gave would join no pair's two trees."""
        kept = {id(old) for s, t in self.rows if s and t for old, _ in carried_links(s, t)}
        links = (link for pair in corpus for link in pair.links)
        return sum(k.origin is not Origin.AUTOMATIC and id(k) not in kept for k in links)

    def applied_to(self, corpus: Corpus) -> Corpus:
        """A pair whose sentences are as they were is the same pair. The others are unreviewed."""
        made = [_paired(source, target) for source, target in self.rows if source and target]
        pairs = list(_with_unique_ids(made, corpus))
        if pairs and corpus.pairs and pairs[0] is not corpus[0]:
            source, target = (with_header_of(corpus[0].tree(s), pairs[0].tree(s)) for s in Side)
            pairs[0] = replace(pairs[0], source=source, target=target)
        unpaired = (
            Unpaired(side, sentence.tree)
            for row in self.rows
            for side, sentence in zip(Side, row, strict=True)
            if sentence and not all(row)
        )
        return replace(corpus, pairs=tuple(pairs), unpaired=tuple(unpaired))

    def _with(self, side: Side, column: Sequence[Sentence | None]) -> SentenceAlignment:
        source, target = (column if own is side else self.column(own) for own in Side)
        # A row of two gaps stays, or the same edit to the other column would shift that too far.
        rows = list(zip_longest(source, target))
        while rows and not any(rows[-1]):
            rows.pop()
        return SentenceAlignment(tuple(rows))


def carried_links(source: Sentence, target: Sentence) -> Iterator[tuple[Link, Ends]]:
    """The old links that have an end in each of two sentences, with their new ends."""
    for pair, *ids in _shared_origins(source, target):
        for link in pair.links:
            if ends := _moved(link.ends, ids):
                yield link, ends


def _shared_origins(
    source: Sentence, target: Sentence
) -> Iterator[tuple[Pair, Renumbering | None, Renumbering | None]]:
    return ((p, s, t) for p, s in source.origins for other, t in target.origins if p is other)


def _moved(ends: Ends, ids: Sequence[Renumbering | None]) -> Ends | None:
    source, target = (
        end if new is None else new.get(end) for end, new in zip(ends, ids, strict=True)
    )
    return None if source is None or target is None else (source, target)


def _paired(source: Sentence, target: Sentence) -> Pair:
    shared = list(_shared_origins(source, target))
    if shared and shared[0][0].source is source.tree and shared[0][0].target is target.tree:
        return shared[0][0]
    links = (replace(k, source=s, target=t) for k, (s, t) in carried_links(source, target))
    removed = (_moved(ends, ids) for pair, *ids in shared for ends in pair.removed)
    notes = (pair.note for pair, _ in source.origins + target.origins if pair.note)
    model = next((pair for pair, *_ in shared), None) or Pair("", source.tree, target.tree)
    return replace(
        model,
        id=next((pair.id for pair, _ in source.origins), ""),
        source=source.tree,
        target=target.tree,
        links=tuple({(link.ends, bool(link.confidence)): link for link in links}.values()),
        removed=frozenset(filter(None, removed)),
        note="\n".join(dict.fromkeys(notes)),
        status=Status.UNREVIEWED if model.status is Status.ACCEPTED else model.status,
    )


def _with_unique_ids(pairs: Sequence[Pair], old: Corpus) -> Iterator[Pair]:
    names, taken = {pair.id for pair in old}, {""}
    free = (name for name in map(str, count(len(old) + 1)) if name not in names)
    for pair in pairs:
        yield replace(pair, id=next(free)) if pair.id in taken else pair
        taken.add(pair.id)

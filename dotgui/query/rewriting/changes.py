"""Rewrites a whole corpus, as changes that can be looked at and chosen before they are made."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

from dotgui.corpus import Corpus, Pair, Side, Tree, Unpaired
from dotgui.corpus.headers import only_pairs
from dotgui.progress import Progress, silent
from dotgui.query.errors import QueryError
from dotgui.query.rewriting.rewriter import Rewriter
from dotgui.query.search import Entry, entries, head_table


class Change(NamedTuple):
    place: int
    """Among the corpus's pairs and then its unpaired trees."""
    before: Entry
    after: Entry | None
    """None if a rule deleted a whole tree, with which its pair goes."""
    lines: tuple[int, ...] = ()
    """Those of the rules that applied."""


def corrections(
    corpus: Corpus, rules: str, side: Side | None = None, progress: Progress = silent
) -> list[Change]:
    """What the rules would do on one side, or on both. Raises `QueryError`."""
    found, searched = [], entries(corpus)
    treebanks = {each: [e.trees[each] for e in searched if each in e.trees] for each in Side}
    rewriter = Rewriter(rules, heads=head_table(corpus), treebanks=treebanks)
    for place, entry in enumerate(searched):
        progress("Rewriting", place, len(searched))
        with _naming(entry):
            if entry.pair:
                pair, lines = rewriter.rewrite(entry.pair, side)
                after = Entry.of(pair) if pair else None
            else:
                ((own, tree),) = entry.trees.items()
                if side not in (None, own):
                    continue
                pair, lines = rewriter.rewrite(Pair(entry.id, tree, tree), own, alone=True)
                after = Entry(entry.id, {own: pair.tree(own)}) if pair else None
        if lines and after != entry:
            found.append(Change(place, entry, after, lines))
    return found


def corrected(corpus: Corpus, changes: Iterable[Change]) -> Corpus:
    """The corpus with some of its `corrections`."""
    new = {change.place: change.after for change in changes}
    pairs = tuple(
        after.pair if (after := new.get(place)) and after.pair else pair
        for place, pair in enumerate(corpus)
    )
    deleted = {place for place, after in new.items() if after is None}
    unpaired = tuple(
        replace(alone, tree=after.trees[alone.side]) if (after := new.get(place)) else alone
        for place, alone in enumerate(corpus.unpaired, len(corpus))
        if place not in deleted
    )
    corpus = replace(corpus, pairs=pairs, unpaired=unpaired)
    return only_pairs(corpus, lambda place: place not in deleted) if deleted else corpus


def source_trees(corpus: Corpus) -> list[Tree]:
    return [entry.trees[Side.SOURCE] for entry in entries(corpus) if Side.SOURCE in entry.trees]


def new_pairs(corpus: Corpus, rules: str, progress: Progress = silent) -> list[Pair]:
    """A linked pair for each source tree that the rules change, with the tree's number as id."""
    trees = source_trees(corpus)
    rewriter = Rewriter(rules, heads=head_table(corpus), treebanks={Side.SOURCE: trees})
    pairs = []
    for number, tree in enumerate(trees, 1):
        progress("Rewriting", number - 1, len(trees))
        with _naming(Entry(str(number), {})):
            pairs.append(rewriter.pair_from(tree, str(number)))
    return list(filter(None, pairs))


def rewrite(
    corpus: Corpus | Sequence[Tree],
    rules: str,
    *,
    side: Side | str | None = None,
    make_pairs: bool = False,
    progress: Progress = silent,
) -> Corpus:
    """The corpus after the rules in the text `rules`, on one side or on both.

    With `make_pairs`, the result has each source tree that they change, linked to what it becomes.
    Raises `QueryError`, a ValueError, for a rule that cannot be read or applied, or never stops.
    """
    if not isinstance(corpus, Corpus):
        corpus = Corpus(unpaired=tuple(Unpaired(Side.SOURCE, tree) for tree in corpus))
    if make_pairs:
        return Corpus(tuple(new_pairs(corpus, rules, progress)), corpus.source_name, "rewritten")
    return corrected(corpus, corrections(corpus, rules, Side(side) if side else None, progress))


@contextmanager
def _naming(entry: Entry) -> Iterator[None]:
    try:
        yield
    except QueryError as error:
        raise type(error)(f"stopped at {entry}: {error}") from None

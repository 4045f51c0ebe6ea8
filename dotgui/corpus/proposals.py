"""Corrections that the user made, and changes that are proposed for a corpus still being edited."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from dotgui.corpus.pair import Corpus, Ends, Link, Pair


@dataclass(frozen=True, slots=True)
class Correction:
    """What the user did to `pair`, which is the pair as it was before."""

    pair: Pair
    added: Link | None = None
    removed: tuple[Ends, ...] = ()
    """With `added`, the links that it took the place of."""
    throughout: bool = False
    keeps: bool = False
    """True if the suggestions that `added` contradicts were to stay."""


@dataclass(frozen=True, slots=True)
class Proposal:
    """A change to one pair, which holds only as long as that pair stays as it was."""

    before: Pair
    after: Pair


def apply_proposals(corpus: Corpus, proposals: Iterable[Proposal]) -> Corpus:
    """The corpus with the proposals carried out, but for pairs that were edited since."""
    by_id = {proposal.before.id: proposal for proposal in proposals}
    pairs = (by_id[p.id].after if p.id in by_id and by_id[p.id].before == p else p for p in corpus)
    return replace(corpus, pairs=tuple(pairs))

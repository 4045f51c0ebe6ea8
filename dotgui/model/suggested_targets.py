"""Suggest Target: the model of the reviewed pairs fills in the target side of the others."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from zlib import crc32

from dotgui.corpus import Corpus, Link, Pair, Side, Status, Tree
from dotgui.corpus.pair import SUGGESTED
from dotgui.corpus.pair_edits import append_pairs
from dotgui.linking.implicit import link_unlinked
from dotgui.linking.lexical.phrase_links import Deriver
from dotgui.progress import Progress


def confidence_of(pair: Pair) -> float | None:
    """That of a suggestion which waits for review. None for any other pair."""
    try:
        return float(dict(pair.attributes)[SUGGESTED].split()[0]) if pair.is_suggested else None
    except (ValueError, IndexError):
        return None


def is_untouched(pair: Pair) -> bool:
    """Whether it is a suggestion that waits for review, with its target as it was made."""
    return pair.is_suggested and dict(pair.attributes)[SUGGESTED].endswith(_checksum(pair.target))


def least_confident_first(corpus: Corpus) -> list[str]:
    """The ids of the pairs. Those that are no waiting suggestions come last."""
    ranks = {p.id: 2.0 if (own := confidence_of(p)) is None else own for p in corpus}
    return sorted(ranks, key=ranks.__getitem__)


def with_lone_trees_paired(corpus: Corpus) -> Corpus:
    """Each source tree without a partner becomes a pair, with a copy as its suggested target."""
    lone = [entry.tree for entry in corpus.unpaired if entry.side is Side.SOURCE]
    others = tuple(entry for entry in corpus.unpaired if entry.side is not Side.SOURCE)
    copies = (
        _suggestion(Pair("", tree, tree), tree, [Link(node, node) for node in tree.nodes], 0.0)
        for tree in lone
    )
    return append_pairs(replace(corpus, unpaired=others), copies)


def teachers(corpus: Corpus, due: Collection[str]) -> Corpus:
    """The accepted pairs or, if there are none, all that teach. Those that are `due` never do."""
    others = [pair for pair in corpus if pair.teaches and pair.id not in due]
    accepted = [pair for pair in others if pair.status is Status.ACCEPTED]
    return replace(corpus, pairs=tuple(accepted or others), unpaired=())


def suggest_targets(corpus: Corpus, due: Collection[str], progress: Progress) -> dict[str, Pair]:
    """By id, those of the `due` pairs for which the `teachers` give a target, with that target."""
    # Imported here, so that the window is up before numba has loaded.
    from dotgui.model.model import Model
    from dotgui.transfer.annotation.explanation import with_source

    linked = Deriver()(link_unlinked(teachers(corpus, due), progress), progress)
    model, found = Model(linked, progress=progress), {}

    def report(*_: object) -> None:
        progress("Suggesting targets", done, len(due))

    for done, pair in enumerate(pair for pair in corpus if pair.id in due):
        report()
        # The first tree takes the training, which has progress of its own to show.
        result = model.transform(
            pair.source, rank="tree", n=1, progress=report if done else progress
        )
        if result:
            made, confidence = with_source(result[0].pair, pair.source), result[0].confidence
            links = made.links if made.source is pair.source else ()
            target = replace(made.target, id=pair.target.id)
            sureness = result[0].share if confidence is None else confidence
            found[pair.id] = _suggestion(pair, target, links, sureness)
    return found


def _suggestion(pair: Pair, target: Tree, links: Iterable[Link], confidence: float) -> Pair:
    others = (entry for entry in pair.attributes if entry[0] != SUGGESTED)
    return replace(
        pair,
        target=target,
        links=tuple(Link(*link.ends) for link in links),
        removed=frozenset(),
        status=Status.UNREVIEWED,
        attributes=(*others, (SUGGESTED, f"{confidence:.4f} {_checksum(target)}")),
    )


def _checksum(tree: Tree) -> str:
    return f"{crc32(repr((tree.root, tree.order)).encode(errors='replace')):08x}"

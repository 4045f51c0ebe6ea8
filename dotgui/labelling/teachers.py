"""Which trees of a corpus teach labels."""

from dotgui.corpus import Corpus, Side, Status, Tree


def teachers(corpus: Corpus, side: Side) -> list[Tree]:
    """The accepted pairs or, while there are none, all that teach; and the trees without a pair."""
    accepted = [pair for pair in corpus if pair.status is Status.ACCEPTED]
    pairs = (pair for pair in accepted or corpus if pair.teaches)
    alone = (each.tree for each in corpus.unpaired if each.side is side)
    return [*(pair.tree(side) for pair in pairs), *alone]

"""Links suggested for a corpus that the user may go on editing in the meantime."""

from collections.abc import Sequence

from dotgui.corpus import Corpus, Pair
from dotgui.corpus.proposals import Proposal
from dotgui.linking.linker import Material
from dotgui.linking.methods import METHODS, link_pair
from dotgui.progress import Progress, silent


def suggest_links(
    corpus: Corpus, pairs: Sequence[Pair], progress: Progress = silent
) -> list[Proposal]:
    """What the default linker, prepared on `corpus`, would add to each of `pairs`."""
    linker = METHODS["auto"].prepare(Material(corpus), progress)
    proposals = []
    for done, pair in enumerate(pairs):
        progress("Suggesting links", done, len(pairs))
        if (linked := link_pair(pair, linker)) is not pair:
            proposals.append(Proposal(pair, linked))
    return proposals

"""Links suggested for a corpus that the user may go on editing in the meantime."""

from collections.abc import Sequence
from typing import NamedTuple

from dotgui.corpus import Corpus, Pair
from dotgui.corpus.proposals import Proposal
from dotgui.linking.auto_method import Choice, choose_method
from dotgui.linking.cache import Trainer
from dotgui.linking.existing_links import without_suggestions
from dotgui.linking.linker import LinkerData
from dotgui.linking.methods import METHODS, check_method, link_pair
from dotgui.linking.settings import LinkSettings, saved_material
from dotgui.progress import Progress, silent


class Suggestions(NamedTuple):
    choice: Choice
    proposals: list[Proposal]


def suggest_links(
    trainer: Trainer,
    corpus: Corpus,
    pairs: Sequence[Pair],
    progress: Progress = silent,
    *,
    renew: bool = False,
) -> Suggestions:
    """What the corpus's linker would add to `pairs`; with `renew`, in place of automatic links.

    Raises LinkingError, or FormatError if the corpus's dictionary cannot be read.
    """
    choice = choose_method(LinkerData(corpus), LinkSettings.of(corpus).method)
    check_method(choice.method)
    material = saved_material(corpus, choice.method)
    linker = METHODS[choice.method].prepare(trainer, material, progress)
    proposals = []
    for done, pair in enumerate(pairs):
        progress("Suggesting links", done, len(pairs))
        linked = link_pair(without_suggestions(pair) if renew else pair, linker)
        if set(linked.links) != set(pair.links):
            proposals.append(Proposal(pair, linked))
    return Suggestions(choice, proposals)

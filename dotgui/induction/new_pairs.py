"""Trees and links for sentences that join a corpus later, as good as if all were made together."""

from collections.abc import Sequence

from dotgui.corpus import Side, Tree
from dotgui.formats.penn.editing import is_bracketed
from dotgui.induction.pairs import induce_corpus
from dotgui.model.model import Model
from dotgui.model.new_pair import Draft, draft_pair
from dotgui.parsing.names import PHRASES, chosen_parser
from dotgui.progress import Progress, silent


def pairs_for(
    model: Model,
    sentences: Sequence[tuple[str, str]],
    background: Sequence[Tree] = (),
    progress: Progress = silent,
) -> list[Draft]:
    """Bracketed trees stand as typed, and a parser that the corpus has chosen is used.

    Raises ValueError for an empty text or bad brackets.
    """
    if _has_own_parser(model) or any(is_bracketed(text) for both in sentences for text in both):
        return [draft_pair(model, *both, progress) for both in sentences]
    made = induce_corpus(
        sentences,
        known=model.corpus,
        background=background,
        encoder=model.options.agreed_encoder,
        progress=progress,
    )
    return [Draft(pair, ()) for pair in made]


def _has_own_parser(model: Model) -> bool:
    """Whether a side is parsed otherwise than into phrases, as induction would."""
    for side in Side:
        trees = [pair.tree(side) for pair in model.corpus]
        if chosen_parser(model.options.parser_of(side is Side.TARGET), trees) != PHRASES:
            return True
    return False

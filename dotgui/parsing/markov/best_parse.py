"""The single best tree of a typed sentence, by the grammar of one side of the corpus."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count

from dotgui.corpus import Node, Phrase, Tree, Word
from dotgui.corpus.surface import continuous
from dotgui.corpus.traces import visible
from dotgui.morphology import read_text
from dotgui.morphology.base import Morphology
from dotgui.parsing.failures import NoParse, check_length
from dotgui.parsing.markov.training import ParserTrainer
from dotgui.progress import Progress


class TextParser:
    """It needs no links and no rules, so it serves the plain and the transfer model alike."""

    def __init__(
        self,
        trees: Sequence[Tree],
        background: Sequence[Tree],
        morphology: Morphology,
        progress: Progress,
        encoder: str = "",
    ) -> None:
        if not trees:
            raise NoParse("The corpus has no pairs to learn from.")
        shown = [continuous(visible(tree)) for tree in trees]
        self._known = {tuple(word.form.lower() for word in tree.words): tree for tree in shown}
        self._vocabulary = {form for forms in self._known for form in forms}
        side = ParserTrainer(shown, background, morphology, progress, encoder)
        self._parser = side.parser(range(len(shown)), progress=progress)

    def parse(self, text: str, progress: Progress) -> Tree:
        """A sentence of the corpus gets the tree that it has there. Raises `NoParse`."""
        forms = read_text(text, self._vocabulary).words
        check_length(len(forms))
        known = self._known.get(tuple(form.lower() for form in forms))
        root = known.root if known else self._parser.parse(forms, 1, progress)[0][0].root
        return as_typed(root, forms)


def as_typed(root: Node, forms: Sequence[str]) -> Tree:
    """The tree of a parse, with `forms` for its words and with ids that count up in preorder."""
    ids, typed = count(), iter(forms)

    def copy(node: Node) -> Node:
        if isinstance(node, Word):
            return replace(node, id=next(ids), form=next(typed), head=None, attributes=())
        return Phrase(next(ids), node.label, tuple(map(copy, node.children)), node.edge)

    return Tree(copy(root))

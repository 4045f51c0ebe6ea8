"""A background treebank, which is read and learned from once a process."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import partial
from operator import is_

from dotgui.cache.entries import Entry
from dotgui.corpus import Node, Phrase, Tree
from dotgui.corpus.surface import continuous
from dotgui.corpus.traces import visible
from dotgui.encoders import Encoder
from dotgui.morphology.base import Morphology
from dotgui.parsing.markov.grammar import Events, count_events
from dotgui.parsing.markov.guide import BARE_SHARE, Bracketing, Guide, is_spoken
from dotgui.progress import Progress

_WRAPPERS = ("", "ROOT", "TOP", "VROOT")
_KEPT = 6
_recent: list[Background] = []


class Background:
    """Get one from `background_of`. `trees` add to those of the `base`.

    A guide that was `trained` on them already spares that work.
    """

    def __init__(
        self,
        trees: Sequence[Tree],
        morphology: Morphology,
        encoder: Encoder | None,
        base: Background | None,
        progress: Progress,
        trained: Guide | None = None,
    ) -> None:
        self.given, self.circumstances = tuple(trees), (morphology, encoder, base)
        own, self._sentences = [], []
        for done, tree in enumerate(trees):
            progress("Reading the background", done, len(trees))
            own.append(unwrapped(continuous(visible(tree))))
            self._sentences.append(Bracketing.of(own[-1]))
        self.trees: list[Tree] = [*(base.trees if base else ()), *own]
        self.tagged: Counter[tuple[str, str]] = base.tagged.copy() if base else Counter()
        for sentence in self._sentences:
            self.tagged.update(zip(sentence.tags, map(str.lower, sentence.forms), strict=True))
        self._content: list[object] = [*(base._content if base else ()), self._sentences]
        self._trained = trained
        self._guide: Guide | None = None
        self._events: tuple[frozenset[tuple[str, str]], Events] | None = None

    def guide(self, progress: Progress) -> Guide:
        if self._guide is None:
            morphology, encoder, base = self.circumstances
            inherited = base.guide(progress) if base else None
            guide = self._trained or Entry(
                "guide",
                (type(morphology), encoder, *self._content),
                [encoder, inherited and inherited.tagger],
            ).get(Guide, partial(Guide, self._sentences, morphology, encoder, inherited, progress))
            guide.recall(self._sentences, inherited)
            self._guide = guide
        return self._guide

    def events(self, common: frozenset[tuple[str, str]]) -> Events:
        if self._events is None or self._events[0] != common:
            # Some also count without punctuation, or no sentence could end without a stop.
            bare = (_unpunctuated(tree.root) for tree in self.trees[BARE_SHARE - 1 :: BARE_SHARE])
            roots = [*(tree.root for tree in self.trees), *filter(None, bare)]
            self._events = common, count_events(roots, common)
        return self._events[1]


def background_of(
    trees: Sequence[Tree],
    morphology: Morphology,
    encoder: Encoder | None,
    base: Background | None,
    progress: Progress,
    trained: Guide | None = None,
) -> Background | None:
    """The `base` with `trees` added. Trees are compared by identity, which costs nothing."""
    if not trees:
        return base
    for known in _recent:
        alike = known.circumstances == (morphology, encoder, base) and len(known.given) == len(
            trees
        )
        if alike and all(map(is_, known.given, trees)):
            break
    else:
        known = Background(trees, morphology, encoder, base, progress, trained)
    _recent[:] = [known, *(other for other in _recent if other is not known)][:_KEPT]
    return known


def _unpunctuated(node: Node) -> Node | None:
    if not isinstance(node, Phrase):
        return node if is_spoken(node.form) else None
    children = tuple(filter(None, map(_unpunctuated, node.children)))
    return Phrase(node.id, node.label, children) if children else None


def count_tagged(trees: Sequence[Tree]) -> Counter[tuple[str, str]]:
    """How often each tag has each word, in lower case."""
    return Counter((word.label, word.form.lower()) for tree in trees for word in tree.words)


def unwrapped(tree: Tree) -> Tree:
    """The tree without a root that only wraps the sentence."""
    root: Node = tree.root
    if isinstance(root, Phrase) and len(root.children) == 1 and root.label in _WRAPPERS:
        return Tree(root.children[0])
    return tree

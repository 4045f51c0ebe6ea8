"""Choices of view that are remembered for each kind of corpus.

What suits long translations does not suit short pairs in one language, and a user may have both.
"""

from collections.abc import Callable, Sequence
from typing import Generic, NamedTuple, TypeVar

from dotgui.corpus import Corpus, Pair
from dotgui.drawing.differences import are_translations
from dotgui.drawing.framing import too_wide
from dotgui.gui.workbench import Workbench

T = TypeVar("T")

_PAIRS_JUDGED = 50


class CorpusKind(NamedTuple):
    translations: bool
    wide: bool
    """Whether most pairs would not fit side by side."""
    arcs: bool
    """Whether most have dependency trees on both sides."""
    deep: bool
    """Whether most source trees hold only the lemmas of content words, for generation."""


def kind_of(corpus: Corpus) -> CorpusKind:
    pairs = corpus.pairs[:_PAIRS_JUDGED]
    with_arcs = [pair for pair in pairs if pair.source.dependency and pair.target.dependency]
    arcs, deep = (2 * n > len(pairs) for n in (len(with_arcs), sum(map(_seems_deep, with_arcs))))
    return CorpusKind(are_translations(pairs), too_wide(pairs), arcs, deep)


def _seems_deep(pair: Pair) -> bool:
    """Its source has some of its target's lemmas, uninflected, in relations of another kind."""
    source, target = pair.source.pronounced, pair.target.pronounced
    lemmas, relations = {word.lemma for word in target}, {word.edge for word in target}
    return (
        len(source) < len(target)
        and all(word.form in (word.lemma, "_") for word in source)
        and 2 * sum(word.form in lemmas for word in source) > len(source)
        # In a language without inflection, only this tells it from a paraphrase.
        and 2 * sum(word.edge in relations for word in source) < len(source)
    )


class Preference(Generic[T]):
    """Each corpus opens with the option last chosen for its kind, or else with the default."""

    def __init__(
        self,
        bench: Workbench,
        name: str,
        options: Sequence[T],
        default: Callable[[CorpusKind], T],
        show: Callable[[T], None],
    ) -> None:
        self._memory, self._session, self._name = bench.memory, bench.session, name
        self._options, self._default, self._show = options, default, show
        self._kind, self._has_judged = kind_of(bench.session.corpus), False
        bench.session.opened.connect(lambda: self.suit_corpus())
        bench.session.edited.connect(lambda: self._suit_first_pairs())

    def choose(self, option: T) -> None:
        self._memory.keep(self._key, option)
        self._show(option)

    def suit_corpus(self) -> None:
        self._kind, self._has_judged = kind_of(self._session.corpus), bool(self._session.pair)
        kept = self._memory.recall(self._key)
        self._show(next((o for o in self._options if o == kept), self._default(self._kind)))

    def _suit_first_pairs(self) -> None:
        if self._session.pair and not self._has_judged:
            self.suit_corpus()

    @property
    def _key(self) -> str:
        return self._name + " of translations" * self._kind.translations

"""Choices of view that are remembered for each kind of corpus.

What suits long translations does not suit short pairs in one language, and a user may have both.
"""

from collections.abc import Callable, Sequence
from typing import Generic, NamedTuple, TypeVar

from dotgui.corpus import Corpus
from dotgui.drawing.differences import are_translations
from dotgui.drawing.framing import too_wide
from dotgui.gui.workbench import Workbench

T = TypeVar("T")

_PAIRS_JUDGED = 50


class CorpusKind(NamedTuple):
    translations: bool
    wide: bool
    """Whether most pairs would not fit side by side."""


def kind_of(corpus: Corpus) -> CorpusKind:
    pairs = corpus.pairs[:_PAIRS_JUDGED]
    return CorpusKind(are_translations(pairs), too_wide(pairs))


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
        self._kind = kind_of(bench.session.corpus)
        bench.session.opened.connect(lambda: self.suit_corpus())

    def choose(self, option: T) -> None:
        self._memory.keep(self._key, option)
        self._show(option)

    def suit_corpus(self) -> None:
        self._kind = kind_of(self._session.corpus)
        kept = self._memory.recall(self._key)
        self._show(next((o for o in self._options if o == kept), self._default(self._kind)))

    @property
    def _key(self) -> str:
        return self._name + " of translations" * self._kind.translations

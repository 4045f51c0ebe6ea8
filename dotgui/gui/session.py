"""The open document and the current pair, with signals for the panels that show them."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from PyQt6.QtCore import QObject, pyqtSignal

from dotgui.corpus import Corpus, Pair
from dotgui.gui.document import Document


class Session(QObject):
    """Every change to the corpus goes through `edit` or `edit_pair`, and so can be undone."""

    opened = pyqtSignal(arguments=[])
    """Another document has taken the place of the last."""
    edited = pyqtSignal(arguments=[])
    """The corpus has changed by an edit, an undo or a redo."""
    state_changed = pyqtSignal(arguments=[])
    """The title, the history or the need to save may have changed."""
    pair_changed = pyqtSignal(arguments=[])
    """Another pair is current, or the current one has been edited."""

    def __init__(self, parent: QObject) -> None:
        QObject.__init__(self, parent)
        self.document = Document(Corpus())
        self.index = 0
        self.selection: Sequence[int] = ()
        """The indices of the pairs that are selected in the list."""

    @property
    def corpus(self) -> Corpus:
        return self.document.corpus

    @property
    def pair(self) -> Pair | None:
        """The current pair. There is none only if the corpus is empty."""
        return self.corpus[self.index] if self.corpus.pairs else None

    @property
    def chosen(self) -> Sequence[int]:
        """The indices of the pairs that commands act on: the selected ones, or else the current."""
        return self.selection if self.index in self.selection else [self.index] if self.pair else []

    def open(self, document: Document) -> None:
        self.document, self.index, self.selection = document, 0, ()
        self.opened.emit()
        self.pair_changed.emit()
        self.state_changed.emit()

    def go_to(self, index: int) -> None:
        if index != self.index and 0 <= index < len(self.corpus):
            self.index = index
            self.pair_changed.emit()

    def edit(self, name: str, corpus: Corpus, go_to: int | None = None) -> None:
        """Make `corpus` the document's, as one undo step called `name` that may `go_to` a pair."""
        self.document.edit(name, corpus, self.index, go_to)
        self._announce(self.index if go_to is None else go_to)

    def edit_pair(self, name: str, pair: Pair) -> None:
        """Put `pair` in place of the current one, unless that would change nothing."""
        if pair != self.pair:
            self.edit(name, self.corpus.with_pair(self.index, pair))

    def edit_chosen(self, name: str, change: Callable[[Pair], Pair]) -> None:
        """Make `change` to each of the `chosen` pairs, as one undo step."""
        pairs, chosen = list(self.corpus), self.chosen
        for index in chosen:
            if (new := change(pairs[index])) != pairs[index]:
                pairs[index] = new
        if any(pairs[index] is not self.corpus[index] for index in chosen):
            name = name.replace("Pair", "Pairs") if chosen[1:] else name
            self.edit(name, replace(self.corpus, pairs=tuple(pairs)))

    def amend(self, name: str, corpus: Corpus) -> None:
        """Let the last undo step, now called `name`, end in `corpus` and at the current pair."""
        self.document.amend(name, corpus, self.index)
        self._announce(self.index)

    def undo(self) -> None:
        """Take back the last edit, and go to the pair where it was made."""
        self._announce(self.document.undo().index)

    def redo(self) -> None:
        self._announce(self.document.redo().index_after)

    def _announce(self, index: int) -> None:
        self.index = max(0, min(index, len(self.corpus) - 1))
        self.edited.emit()
        self.pair_changed.emit()
        self.state_changed.emit()

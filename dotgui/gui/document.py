"""The corpus being edited, its undo history and its file. Needs no Qt."""

from dataclasses import dataclass
from pathlib import Path

from dotgui.corpus import Corpus


@dataclass(frozen=True, slots=True)
class Edit:
    """One undo step. Corpora are values that share their unchanged pairs."""

    name: str
    before: Corpus
    after: Corpus
    index: int
    """The pair that the user was looking at."""
    index_after: int
    """The pair that the edit leads to, such as the one that it adds."""


class Document:
    def __init__(
        self,
        corpus: Corpus,
        title: str = "",
        path: Path | None = None,
        folder: Path = Path(),
        example: str = "",
    ) -> None:
        self.corpus = corpus
        self.title = title
        self.path = path
        """The `.dotgui` file that Save writes. An imported corpus has none."""
        self.folder = folder
        """Where file dialogs start."""
        self.example = example
        """A sentence to try as soon as the document is open."""
        self.done: list[Edit] = []
        self.undone: list[Edit] = []
        self._saved = corpus

    @property
    def modified(self) -> bool:
        return self.corpus is not self._saved

    def edit(self, name: str, corpus: Corpus, index: int, index_after: int | None = None) -> None:
        after = index if index_after is None else index_after
        self.done.append(Edit(name, self.corpus, corpus, index, after))
        self.undone.clear()
        self.corpus = corpus

    def undo(self) -> Edit:
        edit = self.done.pop()
        self.undone.append(edit)
        self.corpus = edit.before
        return edit

    def redo(self) -> Edit:
        edit = self.undone.pop()
        self.done.append(edit)
        self.corpus = edit.after
        return edit

    def mark_saved(self, path: Path) -> None:
        self.path, self.title, self.folder = path, path.name, path.parent
        self._saved = self.corpus

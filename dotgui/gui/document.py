"""The corpus being edited, its undo history and its file. Needs no Qt."""

import re
from dataclasses import dataclass, field, replace
from pathlib import Path

from dotgui.corpus import Corpus
from dotgui.formats import samples
from dotgui.gui.files.folders import default_folder
from dotgui.gui.files.safety.stamps import Stamps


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


@dataclass(frozen=True, slots=True)
class Provenance:
    """How to read a document again."""

    files: tuple[str, ...] = ()
    encoding: str = ""
    """Empty unless the user chose one."""
    swapped: bool = False
    alternating: bool = False
    """Whether the user says that one file holds source and target trees in turn."""
    links_from: int | None = None
    """The first position in word links, if the user chose it."""
    sides: tuple[str, str] | None = None
    """Which two languages or trees of the file the user chose."""
    stamps: Stamps = field(default_factory=dict)
    """Of every file that was read, also those that `files` only refer to."""


class Document:
    def __init__(
        self,
        corpus: Corpus,
        title: str = "",
        path: Path | None = None,
        folder: Path | None = None,
        example: str = "",
        *,
        provenance: Provenance | None = None,
    ) -> None:
        self.corpus = corpus
        self.title = title
        self.path = path
        """The `.dotgui` file that Save writes. An imported corpus has none."""
        self.folder = folder or default_folder()
        """Where file dialogs start."""
        self.example = example
        """A sentence to try as soon as the document is open."""
        self.provenance = provenance or Provenance()
        self.done: list[Edit] = []
        self.undone: list[Edit] = []
        self._saved: Corpus | None = corpus

    @property
    def modified(self) -> bool:
        return self.corpus is not self._saved

    @property
    def is_sample(self) -> bool:
        return any(file.startswith(samples.PREFIX) for file in self.provenance.files[:1])

    @property
    def stem(self) -> str:
        """What the names suggested for this document's files start with."""
        files = self.provenance.files
        if self.path:
            return self.path.stem
        if files and not self.is_sample:
            return "-".join(dict.fromkeys(Path(file).stem for file in files[:2]))
        return re.sub(r"\W+", "-", self.title).strip("-") or "corpus"

    def edit(self, name: str, corpus: Corpus, index: int, index_after: int | None = None) -> None:
        after = index if index_after is None else index_after
        self.done.append(Edit(name, self.corpus, corpus, index, after))
        self.undone.clear()
        self.corpus = corpus

    def amend(self, name: str, corpus: Corpus, index_after: int) -> None:
        self.done[-1] = replace(self.done[-1], name=name, after=corpus, index_after=index_after)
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

    def mark_saved(self, path: Path, corpus: Corpus, stamps: Stamps) -> None:
        """Note that `path` holds `corpus`, which a job may have edited since."""
        self.path, self.title, self.folder = path, path.name, path.parent
        self.provenance = Provenance((str(path),), stamps=stamps)
        self._saved = corpus

    def mark_unsaved(self) -> None:
        """No file holds any state of this document, however much is undone."""
        self._saved = None

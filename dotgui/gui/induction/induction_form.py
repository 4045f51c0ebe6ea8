"""The choices about how trees are made for plain sentences."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from PyQt6.QtWidgets import QCheckBox, QComboBox, QWidget

import dotgui
from dotgui.corpus import Corpus
from dotgui.formats import load_treebank
from dotgui.formats.tables.sentence_pairs import SentencePairs
from dotgui.gui.document import Document
from dotgui.gui.widgets.forms import add_row, extend_row, number_box, wide_form
from dotgui.gui.widgets.plain_text import menu_text
from dotgui.gui.widgets.treebank_list import TreebankList
from dotgui.progress import Progress


@dataclass(frozen=True, slots=True)
class Induced:
    corpus: Corpus
    notes: tuple[str, ...]
    """What the learner left undone."""


class InductionForm(QWidget):
    def __init__(self, document: Document) -> None:
        # Imported here, so that the window is up before the learner's libraries have loaded.
        from dotgui.induction.abl import ALIGNMENTS, SELECTIONS

        super().__init__()
        self._corpus = document.corpus
        self.alignment, self.selection = QComboBox(), QComboBox()
        self.alignment.addItems(list(ALIGNMENTS))
        self.alignment.setToolTip("How two sentences are aligned to find the parts that differ")
        self.selection.addItems(list(SELECTIONS))
        self.selection.setCurrentText("branch")
        self.selection.setToolTip("How one of two crossing brackets is chosen")
        self.reparsing, self.seed = number_box(9, "None"), number_box(999_999)
        self.reparsing.setToolTip("Parse again with tree fragments of up to this depth")
        self.seed.setToolTip("For breaking ties. The same seed gives the same trees")
        self.background = TreebankList(document.folder)
        self.background.show_paths(())
        self.background.list.setToolTip("Optional treebanks to parse the sentences with")
        self.background.list.setMaximumHeight(3 * self.background.remove.sizeHint().height() + 12)
        self.adding = QCheckBox(
            f"Add the &pairs to “{menu_text(document.title)}”, and parse them with its trees"
        )
        self.adding.toggled.connect(self._offer_background)
        self._arrange()

    @property
    def known(self) -> Corpus | None:
        """The open corpus, if the pairs are to join it."""
        return self._corpus if self.adding.isChecked() else None

    def job(self, read: SentencePairs) -> Callable[[Progress], Induced]:
        """What makes the trees, by the choices as they are now."""
        paths = self.background.paths
        induce = partial(
            dotgui.induce,
            read.pairs,
            known=self.known,
            alignment=self.alignment.currentText(),
            selection=self.selection.currentText(),
            depth=self.reparsing.value(),
            seed=self.seed.value(),
        )

        def make(progress: Progress) -> Induced:
            notes: list[str] = []
            background = load_treebank(*paths, progress=progress)
            made = induce(background=background, progress=progress, notify=notes.append)
            named = replace(made, source_name=read.source_name, target_name=read.target_name)
            return Induced(named, tuple(dict.fromkeys(notes)))

        return make

    def _arrange(self) -> None:
        form = wide_form(self)
        row = add_row(form, "&Alignment", self.alignment)
        extend_row(row, "Se&lection", self.selection)
        extend_row(row, "&Reparsing depth", self.reparsing)
        extend_row(row, "See&d", self.seed)
        row.addStretch()
        add_row(form, "&Background\ntreebanks", self.background)
        form.addRow("", self.adding)
        form.setRowVisible(self.adding, bool(self._corpus.pairs))

    def _offer_background(self, adding: bool) -> None:
        saved = self._corpus.settings.get("background")
        if adding and isinstance(saved, tuple):
            self.background.show_paths((*saved, *self.background.paths))

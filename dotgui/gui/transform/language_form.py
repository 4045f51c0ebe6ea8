"""The part of the model's options that says what language each side is in, and its word forms."""

from pathlib import Path

from PyQt6.QtWidgets import QComboBox, QGroupBox, QLineEdit, QPushButton, QVBoxLayout

from dotgui.corpus import Corpus, Side
from dotgui.formats import FormatError
from dotgui.gui import dialogs
from dotgui.gui.widgets.forms import add_row, extend_row, wide_form


class LanguageForm(QGroupBox):
    def __init__(self, corpus: Corpus, folder: Path) -> None:
        # Imported here, so that the window is up before the dictionary's libraries have loaded.
        from dotgui.morphology.language import NAMES, language_of

        super().__init__("Languages")
        self._folder = folder
        self.paradigms: tuple[str, ...] = ()
        self.boxes = {side: QComboBox() for side in Side}
        for side, box in self.boxes.items():
            detected = language_of(pair.tree(side) for pair in corpus if pair.teaches)
            box.addItem(f"Detected: {NAMES[detected]}", "")
            for code, name in NAMES.items():
                box.addItem(name, code)
            box.setToolTip("The English dictionary and parser are used only for English")
        self.tables = QLineEdit()
        self.tables.setReadOnly(True)
        self.tables.setPlaceholderText("Optional: a lemma, a form and its features a line")
        self.add, self.clear = QPushButton("Add…"), QPushButton("Clear")
        form = wide_form()
        row = add_row(form, "Sour&ce:", self.boxes[Side.SOURCE])
        extend_row(row, "T&arget:", self.boxes[Side.TARGET])
        row.addStretch()
        add_row(form, "UniMo&rph tables:", self.tables, self.add, self.clear)
        QVBoxLayout(self).addLayout(form)
        for button in (self.add, self.clear):
            button.setAutoDefault(False)
        self.add.clicked.connect(self._add_table)
        self.clear.clicked.connect(lambda: self.show_paradigms(()))

    def language(self, side: Side) -> str:
        """Its code, or nothing if it is to be detected."""
        return str(self.boxes[side].currentData())

    def show_language(self, side: Side, code: str) -> None:
        box = self.boxes[side]
        if box.findData(code) < 0:
            box.addItem(code, code)
        box.setCurrentIndex(box.findData(code))

    def show_paradigms(self, paths: tuple[str, ...]) -> None:
        self.paradigms = tuple(dict.fromkeys(paths))
        self.tables.setText("; ".join(self.paradigms))
        self.clear.setEnabled(bool(paths))

    def _add_table(self) -> None:
        from dotgui.formats.tables.unimorph import read_paradigms

        if path := dialogs.file_to_open(self, "Add a UniMorph Table", self._folder):
            try:
                read_paradigms(path)
            except FormatError as error:
                dialogs.show_error(self, error)
            else:
                self.show_paradigms((*self.paradigms, str(path)))

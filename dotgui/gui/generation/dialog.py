"""Shows realised sentences, the stages that led to each, and the tree that a stage left."""

from collections.abc import Sequence
from pathlib import Path

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QDialog, QDialogButtonBox, QPushButton, QSplitter, QVBoxLayout, QWidget

from dotgui.corpus import Tree
from dotgui.drawing.pair_layout import Arrangement
from dotgui.formats import FormatError, save
from dotgui.formats.text.files import write_texts
from dotgui.generation.answers import Answer, Stage, lines_of, treebank_of
from dotgui.generation.running_text import text_of
from dotgui.gui import dialogs
from dotgui.gui.canvas.pair_view import PairView
from dotgui.gui.widgets.plain_text import plain_label
from dotgui.gui.widgets.text_table import TextTable

_LEAST_WHOLE_ZOOM = 0.6


class StagesDialog(QDialog):
    """`expected` has the corpus's own sentence for each answer, or is empty."""

    def __init__(
        self,
        parent: QWidget,
        answers: Sequence[Answer],
        expected: Sequence[Tree],
        legend: str,
        folder: Path,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Realised Sentences")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(parent.size() * 0.85)
        self._answers, self._folder = answers, folder
        self._stages: list[Stage] = []
        titles = ["Sentence", "In the corpus"] if expected else ["Sentence"]
        self.sentences = TextTable("Sentences", titles, wide=range(len(titles)))
        for number, answer in enumerate(answers):
            own = map(text_of, expected[number : number + 1])
            self.sentences.add_row([answer.problem or answer.line(running_text=True), *own])
        self.stages = TextTable("Stages", ("Stage", "Result"), wide=(1,))
        self.view = PairView(_LEAST_WHOLE_ZOOM)
        self.view.setAccessibleName("The input, and the tree after the selected stage")
        self.view.arrange(Arrangement.STACKED)
        self.save = QPushButton("&Save Sentences…")
        self.save.setAutoDefault(False)
        self._lay_out(f"{legend} The drawing has the input above, and the selected stage below.")
        self.save.clicked.connect(self._save)
        self.sentences.itemSelectionChanged.connect(self._list_stages)
        self.stages.itemSelectionChanged.connect(self._draw)
        self.sentences.selectRow(0)

    def _lay_out(self, legend: str) -> None:
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.addButton(self.save, QDialogButtonBox.ButtonRole.ActionRole)
        buttons.rejected.connect(self.reject)
        tables, splitter = QSplitter(), QSplitter(Qt.Orientation.Vertical)
        tables.addWidget(self.sentences)
        tables.addWidget(self.stages)
        tables.setSizes([450, 550])
        splitter.addWidget(tables)
        splitter.addWidget(self.view)
        splitter.setSizes([330, 670])
        column = QVBoxLayout(self)
        column.addWidget(plain_label(legend, wrap=True))
        column.addWidget(splitter, 1)
        column.addWidget(buttons)

    def _list_stages(self) -> None:
        found = self._answers[self.sentences.currentRow()].realisations
        self.stages.setRowCount(0)
        self._stages = [stage for realisation in found for stage in realisation.stages]
        for stage in self._stages:
            self.stages.add_row([stage.name.capitalize(), stage.summary])
        if found:
            self.stages.selectRow(len(found[0].stages) - 1)
        else:
            self.view.show_pair(None)

    def _draw(self) -> None:
        for cell in self.stages.selectedItems()[:1]:
            self.view.show_pair(self._stages[cell.row()].pair)

    def _save(self) -> None:
        suggestion = self._folder / "realised.txt"
        path = dialogs.file_to_write(self, "Save Sentences", suggestion, (".txt", ".conllu"))
        try:
            if path and path.suffix.lower() == ".txt":
                write_texts({path: lines_of(self._answers, running_text=True)})
            elif path:
                save(treebank_of(self._answers), path)
        except FormatError as error:
            dialogs.show_error(self, error)

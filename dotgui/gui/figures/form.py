"""The choices of the figure dialog."""

from dataclasses import replace
from enum import StrEnum

from PyQt6.QtCore import pyqtSignal
from PyQt6.QtWidgets import QCheckBox, QComboBox, QSpinBox, QWidget

from dotgui.corpus import Side
from dotgui.drawing.details import Details
from dotgui.drawing.figures.design import MILLIMETRE, WIDTHS_IN_MM, Design
from dotgui.drawing.pair_layout import Arrangement
from dotgui.gui.settings import Memory
from dotgui.gui.widgets.forms import wide_form

_NAME = "figure"
_USUAL_MM = 160
_ARRANGEMENTS = (None, *Arrangement)
_TREES = {None: "Both", Side.SOURCE: "The source tree", Side.TARGET: "The target tree"}


class Subject(StrEnum):
    PAIR = "The pair"
    SUBTREE = "The selected subtree"
    DERIVATION = "The derivation"


class FigureForm(QWidget):
    """All but the subject and the trees are remembered."""

    changed = pyqtSignal(arguments=[])

    def __init__(self, subjects: list[Subject], memory: Memory) -> None:
        super().__init__()
        self._memory = memory
        self.subjects, self.trees, self.arrangements = QComboBox(), QComboBox(), QComboBox()
        self.subjects.addItems(subjects)
        self.trees.addItems(_TREES.values())
        self.arrangements.addItems(
            (a or "best fit").replace("-", " ").capitalize() for a in _ARRANGEMENTS
        )
        self.millimetres = QSpinBox()
        self.millimetres.setRange(WIDTHS_IN_MM[0] - 1, WIDTHS_IN_MM[-1])
        self.millimetres.setSpecialValueText("As it comes")
        self.millimetres.setSuffix(" mm")
        self.millimetres.setSingleStep(10)
        self.millimetres.setKeyboardTracking(False)
        self.millimetres.setValue(_USUAL_MM)
        self.monochrome = QCheckBox("&Black and white")
        self.marks = QCheckBox("Editor’s &marks")
        self.marks.setToolTip("Who made each link, doubt, linked nodes and differing words")
        self.editable = QCheckBox("LaTeX as &editable source")
        self.editable.setToolTip("forest for phrases, tikz-dependency for dependencies")
        self._boxes = self.monochrome, self.marks, self.editable
        form = wide_form(self)
        form.addRow("Sh&ow", self.subjects)
        form.addRow("&Trees", self.trees)
        form.addRow("&Arrangement", self.arrangements)
        form.addRow("&Width", self.millimetres)
        self._recall()
        for box in self._boxes:
            form.addRow(box)
            box.toggled.connect(self._announce)
        for choice in (self.subjects, self.trees, self.arrangements):
            choice.currentIndexChanged.connect(self._announce)
        self.millimetres.valueChanged.connect(self._announce)
        self._enable()

    @property
    def subject(self) -> Subject:
        return Subject(self.subjects.currentText())

    @property
    def wants_source(self) -> bool:
        return self.editable.isChecked() and self.editable.isEnabled()

    def design(self, details: Details) -> Design:
        """`details` are those of the window, which the figure shares."""
        millimetres, marks = self.millimetres.value(), self.marks.isChecked()
        return Design(
            _ARRANGEMENTS[self.arrangements.currentIndex()],
            millimetres * MILLIMETRE if millimetres in WIDTHS_IN_MM else None,
            self.monochrome.isChecked(),
            list(_TREES)[self.trees.currentIndex()] if self.trees.isEnabled() else None,
            replace(details, editor_marks=marks, grammar_layer=marks and details.grammar_layer),
        )

    def _enable(self) -> None:
        trees = self.subject is not Subject.DERIVATION
        self.trees.setEnabled(trees)
        self.arrangements.setEnabled(not trees or self.trees.currentIndex() == 0)
        matrix = _ARRANGEMENTS[self.arrangements.currentIndex()] is Arrangement.MATRIX
        self.editable.setEnabled(trees and not (matrix and self.arrangements.isEnabled()))

    def _announce(self) -> None:
        self._enable()
        ticks = [box.isChecked() for box in self._boxes]
        self._memory.keep(
            _NAME, [self.arrangements.currentIndex(), self.millimetres.value(), ticks]
        )
        self.changed.emit()

    def _recall(self) -> None:
        match self._memory.recall(_NAME):
            case [int(row), int(width), list(ticks)] if 0 <= row < len(_ARRANGEMENTS):
                self.arrangements.setCurrentIndex(row)
                self.millimetres.setValue(max(0, min(width, WIDTHS_IN_MM[-1])))
                for box, ticked in zip(self._boxes, ticks, strict=False):
                    box.setChecked(bool(ticked))

"""The dialog that shows what some files hold, and what is wrong with them, before they open."""

from functools import partial

from PyQt6.QtWidgets import QCheckBox, QComboBox, QVBoxLayout

from dotgui.gui.canvas.pair_view import PairView
from dotgui.gui.document import Provenance
from dotgui.gui.files.preview_dialog import TOPIC, PreviewDialog
from dotgui.gui.files.reading import Arrival, read_files
from dotgui.gui.widgets.forms import add_row, extend_row, wide_form
from dotgui.gui.wording import counted
from dotgui.gui.workbench import Workbench

_ROWS = {
    "&Source": "a whole corpus, a table of sentences, or the source side",
    "&Target": "the target side, if it has a file of its own",
    "&Links": "word links, if there are any",
}
_OPEN = "&Open"


class ImportDialog(PreviewDialog):
    """Once accepted, it has an `arrival`."""

    def __init__(self, bench: Workbench, provenance: Provenance) -> None:
        super().__init__(bench, "Import", _OPEN)
        self.resize(940, 680)
        self.open_button = self._ok
        self.arrival: Arrival | None = None
        self.alternating = QCheckBox("Source and target trees &alternate")
        self.links_from = QComboBox()
        for name, first in ("Automatic", None), ("0", 0), ("1", 1):
            self.links_from.addItem(name, first)
        self.sides = [QComboBox(), QComboBox()]
        self._chosen_sides, self._offered_by = provenance.sides, provenance.files[:1]
        self.preview = PairView()
        self.preview.setAccessibleName("The first pair")
        self._arrange()

        for field, file in zip(self.fields, provenance.files, strict=False):
            field.setText(file)
        self.encoding.setCurrentIndex(max(0, self.encoding.findData(provenance.encoding)))
        self.swap.setChecked(provenance.swapped)
        self.alternating.setChecked(provenance.alternating)
        first = provenance.links_from
        self.links_from.setCurrentIndex(0 if first is None else first + 1)
        self.links_from.activated.connect(self.read)
        for box, name in zip(self.sides, ("Source side", "Target side"), strict=True):
            box.setAccessibleName(name)
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
            box.activated.connect(self._choose_sides)
        self.alternating.hide()
        self.alternating.toggled.connect(self.read)
        self.buttons.accepted.connect(self.accept)
        self._show("Choose the files. Their format is recognised by their content.")

    def read(self) -> None:
        files = tuple(map(str, self.files))
        if files[:1] != self._offered_by:
            self._chosen_sides = None
            self._form.setRowVisible(self._sides_row, False)
        self._show("Reading…" if files else "Choose the files.")
        if files:
            self.progress.show()
            ticks = self.swap.isChecked(), self.alternating.isChecked()
            provenance = Provenance(
                files,
                self.encoding.currentData(),
                *ticks,
                links_from=self.links_from.currentData(),
                sides=self._chosen_sides,
            )
            job = partial(read_files, provenance)
            self._worker.submit(TOPIC, "Reading", job, self.show_arrival, self.show_failure)

    def show_arrival(self, arrival: Arrival) -> None:
        corpus = arrival.corpus
        self._show(arrival.summary, "\n".join((*arrival.faults, *arrival.notes)))
        self.arrival = arrival
        self.preview.show_pair(corpus[0] if corpus.pairs else None)
        may_alternate = arrival.lone and bool(arrival.format.trees)
        self.alternating.setVisible(may_alternate or self.alternating.isChecked())
        self._offer_sides(arrival)
        if arrival.guess:
            self.encoding.setItemText(0, f"{arrival.guess} (a guess)")
        if corpus.damaged:
            good = f"{_OPEN} {counted(len(corpus), 'Good Pair')}"
            self.open_button.setText(good if corpus.pairs else f"{_OPEN} for Repair")
        self.open_button.setEnabled(not arrival.lone)
        self.open_button.setDefault(True)

    def _offer_sides(self, arrival: Arrival) -> None:
        self._offered_by = tuple(map(str, self.files[:1]))
        names = [arrival.corpus.source_name, arrival.corpus.target_name]
        for box, name in zip(self.sides, names[:: -1 if self.swap.isChecked() else 1], strict=True):
            box.clear()
            box.addItems(arrival.sides)
            box.setCurrentText(name)
        self._form.setRowVisible(self._sides_row, bool(arrival.sides))

    def _choose_sides(self) -> None:
        self._chosen_sides = self.sides[0].currentText(), self.sides[1].currentText()
        self.read()

    def _arrange(self) -> None:
        form = self._form = wide_form()
        for label, hint in _ROWS.items():
            self._add_file_row(form, label, hint, folders=True)
        row = add_row(form, "&Encoding", self.encoding)
        extend_row(row, "Links &count from", self.links_from)
        row.addSpacing(12)
        for box in self.swap, self.alternating:
            row.addWidget(box)
        row.addStretch()
        self._sides_row = add_row(form, "Si&des", *self.sides)
        self._sides_row.addStretch()
        form.setRowVisible(self._sides_row, False)
        self.progress.setTextVisible(False)
        self.progress.setFixedHeight(8)
        column = QVBoxLayout(self)
        column.addLayout(form)
        column.addWidget(self.summary)
        column.addWidget(self.progress)
        column.addWidget(self.preview, 4)
        column.addWidget(self.faults, 1)
        column.addWidget(self.buttons)

    def _show(self, summary: str, faults: str = "") -> None:
        super()._show(summary, faults)
        self.arrival = None
        self.preview.show_pair(None)
        self.encoding.setItemText(0, "Automatic")
        self.open_button.setText(_OPEN)

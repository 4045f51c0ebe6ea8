"""The dialog that shows what some files hold, and what is wrong with them, before they open."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PyQt6.QtCore import QTimer
from PyQt6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QProgressBar,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from dotgui.formats import FormatError
from dotgui.gui import dialogs
from dotgui.gui.canvas.pair_view import PairView
from dotgui.gui.document import Provenance
from dotgui.gui.reading import Arrival, counted, read_files
from dotgui.gui.widgets.plain_text import plain_label
from dotgui.gui.workbench import Workbench
from dotgui.gui.worker import Worker

_TOPIC = "import"
_TYPING_PAUSE_MS = 400
_ROWS = {
    "&Source": "a whole corpus, or the source trees",
    "&Target": "the target trees, if they have a file of their own",
    "&Links": "word links, if there are any",
}
ENCODINGS = (
    *("UTF-8", "UTF-16", "Windows-1252", "ISO-8859-1", "ISO-8859-2", "ISO-8859-15"),
    *("Windows-1250", "Windows-1251", "Windows-1256", "KOI8-R", "Mac-Roman"),
    *("GB18030", "Big5", "Shift_JIS", "EUC-JP", "EUC-KR"),
)


class ImportDialog(QDialog):
    """Reads the files again whenever a choice changes. Once accepted, it has an `arrival`."""

    def __init__(self, bench: Workbench, provenance: Provenance) -> None:
        super().__init__(bench.shell)
        self.setWindowTitle("Import")
        self.resize(940, 680)
        # A worker of its own, since the window's may be learning for minutes.
        self._worker, self._folder = Worker(self), bench.session.document.folder
        self.arrival: Arrival | None = None
        self._pause = QTimer(self)
        self._pause.setSingleShot(True)
        self._pause.timeout.connect(self.read)
        form = QFormLayout()
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.fields = [self._add_file_row(form, *row) for row in _ROWS.items()]
        for field, file in zip(self.fields, provenance.files, strict=False):
            field.setText(file)
        self.encoding, self.swap = QComboBox(), QCheckBox("S&wap source and target")
        self.encoding.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.encoding.addItem("Automatic", "")
        for name in ENCODINGS:
            self.encoding.addItem(name, name)
        self.encoding.setCurrentIndex(max(0, self.encoding.findData(provenance.encoding)))
        self.swap.setChecked(provenance.swapped)
        self.alternating = QCheckBox("Source and target trees &alternate")
        self.alternating.setChecked(provenance.alternating)
        self.alternating.setVisible(False)
        add_row(form, "&Encoding", self.encoding, self.swap, self.alternating).addStretch()
        self.summary, self.progress = plain_label(wrap=True), QProgressBar()
        self.progress.setTextVisible(False)
        self.progress.setFixedHeight(8)
        self.preview, self.faults = PairView(), QPlainTextEdit()
        self.preview.setAccessibleName("The first pair")
        self.faults.setAccessibleName("Faults and notes")
        self.faults.setReadOnly(True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.open_button = QPushButton()
        buttons.addButton(self.open_button, QDialogButtonBox.ButtonRole.AcceptRole)
        # Otherwise Enter would cancel, once Open had been disabled for a reading.
        for button in buttons.findChildren(QPushButton):
            button.setAutoDefault(False)
        column = QVBoxLayout(self)
        column.addLayout(form)
        for widget, stretch in ((self.summary, 0), (self.progress, 0), (self.preview, 4)):
            column.addWidget(widget, stretch)
        column.addWidget(self.faults, 1)
        column.addWidget(buttons)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.encoding.currentIndexChanged.connect(self.read)
        self.swap.toggled.connect(self.read)
        self.alternating.toggled.connect(self.read)
        self._worker.progressed.connect(self._show_progress)
        self.finished.connect(self._forget)
        self.finished.connect(self._worker.stop)
        self._show("Choose the files. Their format is recognised by their content.")

    def read(self) -> None:
        self._forget()
        files = tuple(str(Path(f.text()).expanduser()) for f in self.fields if f.text().strip())
        self._show("Reading…" if files else "Choose the files.")
        if files:
            self.progress.show()
            ticks = self.swap.isChecked(), self.alternating.isChecked()
            provenance = Provenance(files, self.encoding.currentData(), *ticks)
            job = partial(read_files, provenance)
            self._worker.submit(_TOPIC, "Reading", job, self.show_arrival, self.show_failure)

    def show_arrival(self, arrival: Arrival) -> None:
        corpus = arrival.corpus
        self._show(arrival.summary, "\n".join((*arrival.faults, *arrival.notes)))
        self.arrival = arrival
        self.preview.show_pair(corpus[0] if corpus.pairs else None)
        may_alternate = arrival.lone and arrival.format.alternates
        self.alternating.setVisible(may_alternate or self.alternating.isChecked())
        if arrival.guess:
            self.encoding.setItemText(0, f"{arrival.guess} (a guess)")
        if corpus.damaged:
            good = f"&Open {counted(len(corpus), 'Good Pair')}"
            self.open_button.setText(good if corpus.pairs else "&Open for Repair")
        self.open_button.setEnabled(not arrival.lone)
        self.open_button.setDefault(True)

    def show_failure(self, error: Exception) -> None:
        self._show("These files cannot be opened.", str(error))
        if not isinstance(error, FormatError):
            dialogs.show_error(self, error)

    def _show(self, summary: str, faults: str = "") -> None:
        self.arrival = None
        self.summary.setText(summary)
        self.faults.setPlainText(faults)
        self.faults.setVisible(bool(faults))
        self.preview.show_pair(None)
        self.progress.hide()
        self.encoding.setItemText(0, "Automatic")
        self.open_button.setText("&Open")
        self.open_button.setEnabled(False)

    def _show_progress(self, activity: str, done: int, total: int) -> None:
        self.progress.setRange(0, total)
        self.progress.setValue(done)

    def _forget(self) -> None:
        self._pause.stop()
        self._worker.cancel(_TOPIC)

    def _typed(self) -> None:
        self._forget()
        self._show("Reading…")
        self._pause.start(_TYPING_PAUSE_MS)

    def _add_file_row(self, form: QFormLayout, label: str, hint: str) -> QLineEdit:
        field = QLineEdit()
        field.setPlaceholderText(hint)
        field.textEdited.connect(self._typed)

        def browse(ask: Callable[[QWidget, str, Path], Path | None]) -> None:
            if path := ask(self, f"Choose the {label.replace('&', '')}", self._folder):
                self._folder = path.parent
                field.setText(str(path))
                self.read()

        file, folder = QPushButton("File…"), QPushButton("Folder…")
        file.clicked.connect(lambda: browse(dialogs.file_to_open))
        folder.clicked.connect(lambda: browse(dialogs.folder_to_open))
        file.setAutoDefault(False)
        folder.setAutoDefault(False)
        add_row(form, label, field, file, folder)
        return field


def add_row(form: QFormLayout, text: str, *widgets: QWidget) -> QHBoxLayout:
    row, label = QHBoxLayout(), QLabel(text)
    for widget in widgets:
        row.addWidget(widget)
    label.setBuddy(widgets[0])
    form.addRow(label, row)
    return row

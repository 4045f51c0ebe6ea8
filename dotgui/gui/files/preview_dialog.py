"""What the dialogs share that show the content of some files while the user chooses them."""

import os
from collections.abc import Callable
from pathlib import Path

from PyQt6.QtCore import QTimer
from PyQt6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QPlainTextEdit,
    QProgressBar,
    QPushButton,
    QWidget,
)

from dotgui.formats import FormatError
from dotgui.gui import dialogs
from dotgui.gui.widgets.forms import add_row
from dotgui.gui.widgets.plain_text import plain_label
from dotgui.gui.workbench import Workbench
from dotgui.gui.worker import Worker

TOPIC = "preview"
_TYPING_PAUSE_MS = 400
_ENCODINGS = (
    *("UTF-8", "UTF-16", "Windows-1252", "ISO-8859-1", "ISO-8859-2", "ISO-8859-15"),
    *("Windows-1250", "Windows-1251", "Windows-1253", "Windows-1254", "Windows-1255"),
    *("Windows-1256", "Windows-1257", "ISO-8859-5", "ISO-8859-7", "KOI8-R", "KOI8-U"),
    *("Mac-Roman", "CP850", "CP866", "CP874", "CP949"),
    *("GB18030", "Big5", "Shift_JIS", "EUC-JP", "EUC-KR"),
)
_Chooser = Callable[[QWidget, str, Path], Path | None]


class PreviewDialog(QDialog):
    """A subclass arranges these widgets, and its `read` is called whenever a choice changes."""

    def __init__(self, bench: Workbench, title: str, ok_text: str) -> None:
        super().__init__(bench.shell)
        self.setWindowTitle(title)
        # A worker of its own, since the window's may be learning for minutes.
        self._worker, self._folder = Worker(self), bench.session.document.folder
        self._pause = QTimer(self)
        self._pause.setSingleShot(True)

        self.fields: list[QLineEdit] = []
        self.encoding, self.swap = QComboBox(), QCheckBox("S&wap source and target")
        self.encoding.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        for name in ("", *_ENCODINGS):
            self.encoding.addItem(name or "Automatic", name)
        self.summary, self.progress = plain_label(wrap=True), QProgressBar()
        self.faults = QPlainTextEdit()
        self.faults.setAccessibleName("Faults and notes")
        self.faults.setReadOnly(True)
        self._ok = QPushButton(ok_text)
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.buttons.addButton(self._ok, QDialogButtonBox.ButtonRole.AcceptRole)
        # Otherwise Enter would cancel, once the other button had been disabled for a reading.
        for button in self.buttons.findChildren(QPushButton):
            button.setAutoDefault(False)

        for changed in (self._pause.timeout, self.encoding.activated, self.swap.clicked):
            changed.connect(self.read)
        self.buttons.rejected.connect(self.reject)
        self._worker.progressed.connect(self._show_progress)
        self.finished.connect(self._pause.stop)
        self.finished.connect(self._worker.stop)

    @property
    def files(self) -> list[Path]:
        return [_typed_path(field.text()) for field in self.fields if field.text().strip()]

    def read(self) -> None:
        raise NotImplementedError

    def show_failure(self, error: Exception) -> None:
        self._show("These files cannot be read.", str(error))
        if not isinstance(error, FormatError):
            dialogs.show_error(self, error)

    def _show(self, summary: str, faults: str = "") -> None:
        """Stop whatever is running, and show this in place of a preview."""
        self._pause.stop()
        self._worker.cancel(TOPIC)
        self.summary.setText(summary)
        self.faults.setPlainText(faults)
        self.faults.setVisible(bool(faults))
        self.progress.hide()
        self._ok.setEnabled(False)

    def _show_progress(self, activity: str, done: int, total: int) -> None:
        self.progress.setFormat(f"{activity}: %p%")
        self.progress.setRange(0, total)
        self.progress.setValue(done)

    def _add_file_row(self, form: QFormLayout, label: str, hint: str, *, folders: bool) -> None:
        field = QLineEdit()
        field.setPlaceholderText(hint)
        field.textEdited.connect(self._typed)
        self.fields.append(field)

        def browse(ask: _Chooser) -> None:
            if path := ask(self, f"Choose the {label.replace('&', '')}", self._folder):
                self._folder = path.parent
                field.setText(str(path))
                self.read()

        def button(text: str, ask: _Chooser) -> QPushButton:
            made = QPushButton(text)
            made.setAutoDefault(False)
            made.clicked.connect(lambda: browse(ask))
            return made

        row = add_row(form, label, field, button("File…", dialogs.file_to_open))
        if folders:
            row.addWidget(button("Folder…", dialogs.folder_to_open))

    def _typed(self) -> None:
        self._show("Reading…")
        self._pause.start(_TYPING_PAUSE_MS)


def _typed_path(text: str) -> Path:
    """Windows copies a path with quotes around it."""
    if text.startswith('"') and text.endswith('"'):
        text = text[1:-1]
    # Path.expanduser raises on the name of an unknown user, as in a half-typed one.
    return Path(os.path.expanduser(text))  # noqa: PTH111

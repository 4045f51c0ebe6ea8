"""The dialog in which the user asks for an encoder. Nothing is fetched or run before that."""

from functools import partial
from pathlib import Path

from PyQt6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QLineEdit,
    QProgressBar,
    QPushButton,
    QVBoxLayout,
)

from dotgui.encoders import DEFAULT_ENCODER, EncoderError, request_encoder
from dotgui.encoders.consent import agreed, named_encoder, with_encoder
from dotgui.encoders.files import download_megabytes, local_folder
from dotgui.gui.dialogs import folder_to_open
from dotgui.gui.widgets.plain_text import plain_label
from dotgui.gui.workbench import Workbench
from dotgui.progress import Progress

_TOPIC = "encoder"
_ABOUT = (
    "An encoder is a pretrained network. It makes links, tags and parses better, and slower. "
    "Give its Hugging Face name, or a folder. Your sentences stay on this computer."
)
_USE = "&Use"


class EncoderDialog(QDialog):
    def __init__(self, bench: Workbench) -> None:
        QDialog.__init__(self, bench.shell)
        self.setWindowTitle("Encoder")
        self._bench = bench
        self._may_download = False
        """Whether the user has been shown the size of what is named."""
        saved = named_encoder(bench.session.corpus)
        self.name = QLineEdit(saved or DEFAULT_ENCODER)
        self.name.setAccessibleName("Encoder")
        self._browse = QPushButton("&Folder…")
        about, self.note = plain_label(_ABOUT), plain_label("")
        self.bar = QProgressBar()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.use, self.drop = QPushButton(_USE), QPushButton("Use &None")
        buttons.addButton(self.use, QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.addButton(self.drop, QDialogButtonBox.ButtonRole.ResetRole)
        self.use.setDefault(True)
        self.drop.setVisible(bool(saved))

        row, column = QHBoxLayout(), QVBoxLayout(self)
        row.addWidget(self.name)
        row.addWidget(self._browse)
        column.addWidget(about)
        column.addLayout(row)
        column.addWidget(self.note)
        column.addWidget(self.bar)
        column.addWidget(buttons)
        column.setSizeConstraint(QVBoxLayout.SizeConstraint.SetFixedSize)
        for label in (about, self.note):
            label.setWordWrap(True)
            label.setFixedWidth(500)

        self.name.textChanged.connect(lambda: self._wait(""))
        self._browse.clicked.connect(self._choose_folder)
        self.drop.clicked.connect(lambda: self._save(""))
        buttons.accepted.connect(self._request)
        buttons.rejected.connect(self.reject)
        self.rejected.connect(lambda: bench.worker.cancel(_TOPIC))
        self.finished.connect(self.deleteLater)
        bench.worker.progressed.connect(self._show_progress)
        idle = saved and not agreed(saved)
        self._wait("The corpus names this encoder. It runs only if you press Use." if idle else "")

    def _wait(self, note: str, megabytes: int | None = None) -> None:
        self._may_download = megabytes is not None
        self.use.setText(_USE if megabytes is None else f"&Download {megabytes:,} MB")
        self._set_busy(False, note)
        (self.name if megabytes is None else self.use).setFocus()

    def _set_busy(self, busy: bool, note: str) -> None:
        self.note.setText(note)
        self.note.setVisible(bool(note))
        self.bar.setRange(0, 0)
        self.bar.setVisible(busy)
        for widget in (self.name, self._browse, self.drop):
            widget.setEnabled(not busy)
        self.use.setEnabled(not busy and bool(self.name.text().strip()))

    def _choose_folder(self) -> None:
        if folder := folder_to_open(self, "A folder with model.safetensors", Path.home()):
            self.name.setText(str(folder))

    def _request(self) -> None:
        name = self.name.text().strip()

        def arrive(megabytes: int | None) -> None:
            if megabytes is None:
                self._save(name)
            else:
                self._wait("It is not on this computer yet. It is downloaded once.", megabytes)

        self._set_busy(True, "Looking for the encoder")
        job = partial(_prepare, name, self._may_download)
        self._bench.worker.submit(
            _TOPIC, "Looking for the encoder", job, arrive, self._fail, urgent=True
        )

    def _show_progress(self, activity: str, done: int, total: int) -> None:
        if self.bar.isVisible():
            self.note.setText(activity)
            self.bar.setRange(0, total)
            self.bar.setValue(done)

    def _fail(self, error: Exception) -> None:
        self._wait(str(error) if isinstance(error, EncoderError) else repr(error))

    def _save(self, name: str) -> None:
        session = self._bench.session
        if name != named_encoder(session.corpus):
            session.edit("Encoder", with_encoder(session.corpus, name))
        said = "The encoder is in use" if name else "No encoder is in use"
        self._bench.shell.say(f"{said}. Renew Suggestions for All Pairs links the pairs again.")
        self.accept()


def _prepare(name: str, may_download: bool, progress: Progress) -> int | None:
    """Make the encoder ready, or give the megabytes that the user has yet to agree to."""
    if not may_download and local_folder(name) is None:
        return download_megabytes(name)
    encoder = request_encoder(name, progress)
    progress("Loading the encoder", 0, 0)
    encoder.encode([["ready"]])
    return None

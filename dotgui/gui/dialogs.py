"""The questions that the window asks, and the errors that it shows. All text is plain."""

import traceback
from collections.abc import Mapping
from pathlib import Path

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QFileDialog, QMessageBox, QWidget

from dotgui.formats.errors import FormatError

Button = QMessageBox.StandardButton


def show_error(parent: QWidget, error: BaseException) -> None:
    """Show `error` without waiting. A bad file gets its message; a defect also gets details."""
    if isinstance(error, FormatError):
        box = _message(parent, QMessageBox.Icon.Warning, str(error))
    else:
        text = f"Something went wrong. Your corpus is unharmed.\n\n{type(error).__name__}: {error}"
        box = _message(parent, QMessageBox.Icon.Critical, text)
        box.setDetailedText("".join(traceback.format_exception(error)))
    box.setStandardButtons(Button.Ok)
    box.finished.connect(box.deleteLater)
    box.open()


def ask(parent: QWidget, question: str, buttons: Button, default: Button) -> Button:
    """Wait for the user to press one of `buttons`. Escape answers Cancel."""
    box = _message(parent, QMessageBox.Icon.Question, question)
    box.setStandardButtons(buttons | Button.Cancel)
    box.setDefaultButton(default)
    answer = Button(box.exec())
    box.deleteLater()
    return answer


def choose(parent: QWidget, question: str, answers: Mapping[Button, str]) -> Button:
    """Like `ask`, with buttons in the question's own words. The first is the default."""
    box = _message(parent, QMessageBox.Icon.Question, question)
    for standard, text in answers.items():
        if button := box.addButton(standard):
            button.setText(text)
    box.setDefaultButton(next(iter(answers)))
    answer = Button(box.exec())
    box.deleteLater()
    return answer


def tell(parent: QWidget, text: str) -> None:
    """Show `text` without waiting."""
    box = _message(parent, QMessageBox.Icon.Information, text)
    box.setStandardButtons(Button.Ok)
    box.finished.connect(box.deleteLater)
    box.open()


def folder_to_open(parent: QWidget, title: str, folder: Path) -> Path | None:
    return _chosen_file(QFileDialog(parent, title, str(folder)), QFileDialog.FileMode.Directory)


def file_to_open(parent: QWidget, title: str, folder: Path) -> Path | None:
    return _chosen_file(QFileDialog(parent, title, str(folder)), QFileDialog.FileMode.ExistingFile)


def file_to_write(
    parent: QWidget, title: str, suggestion: Path, extensions: tuple[str, ...]
) -> Path | None:
    """A path with one of `extensions` that is new, or that the user agrees to replace."""
    patterns = " ".join(f"*{extension}" for extension in extensions)
    dialog = QFileDialog(parent, title, str(suggestion.parent), f"{patterns};;All files (*)")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    # The dialog would ask about the name as typed, before the extension is added.
    dialog.setOption(QFileDialog.Option.DontConfirmOverwrite)
    dialog.selectFile(suggestion.name)
    path = _chosen_file(dialog, QFileDialog.FileMode.AnyFile)
    if path is None:
        return None
    if path.suffix.lower() not in extensions:
        path = path.with_name(path.name + extensions[0])
    question = f"“{path.name}” already exists. Replace it?"
    if path.exists() and ask(parent, question, Button.Yes, Button.Cancel) != Button.Yes:
        return None
    return path


def _chosen_file(dialog: QFileDialog, mode: QFileDialog.FileMode) -> Path | None:
    dialog.setFileMode(mode)
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    return path


def _message(parent: QWidget, icon: QMessageBox.Icon, text: str) -> QMessageBox:
    box = QMessageBox(icon, "dotgui", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    return box

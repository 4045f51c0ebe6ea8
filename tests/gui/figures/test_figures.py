from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QApplication, QMessageBox

BOTH = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier


def test_the_keys_save_and_copy_the_current_pair(user, mislinked, tmp_path):
    assert not user.action("pair figure: Save As").isEnabled()
    user.open(mislinked)
    with user.answering(tmp_path / "figure"):
        user.press(Qt.Key.Key_E, BOTH)
    assert ">manque</text>" in (tmp_path / "figure.svg").read_text(encoding="utf-8")
    user.press(Qt.Key.Key_C, BOTH)
    assert not QApplication.clipboard().image().isNull()


def test_a_figure_that_cannot_be_written_is_reported(user, mislinked, tmp_path):
    user.open(mislinked)
    (tmp_path / "taken.svg").mkdir()
    buttons = QMessageBox.StandardButton
    with user.answering(tmp_path / "taken", buttons.Yes, buttons.Ok) as messages:
        user.choose("pair figure: Save As")
    assert "cannot be written" in messages[-1]


def test_a_derivation_can_be_copied_once_there_is_one(user, mislinked):
    user.open(mislinked)
    assert not user.action("derivation figure: Copy as LaTeX").isEnabled()
    user.type_sentence("Mary sees John")
    user.wait()
    user.choose("derivation figure: Copy as LaTeX")
    latex = QApplication.clipboard().text()
    assert "{voit}" in latex and "{[2]}" in latex

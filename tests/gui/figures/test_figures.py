from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QApplication, QMessageBox

from dotgui.gui.figures.dialog import FigureDialog
from dotgui.gui.figures.form import Subject

BOTH = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier


def test_the_preview_follows_the_choices_and_is_what_is_saved(user, mislinked, tmp_path):
    assert not user.action("Figure").isEnabled()
    user.open(mislinked)
    user.press(Qt.Key.Key_C, BOTH)
    assert not QApplication.clipboard().image().isNull()
    user.click(user.node("target", "PP"))
    user.press(Qt.Key.Key_E, BOTH)
    dialog = user.panel(FigureDialog)
    user.qtbot.waitUntil(dialog.isActiveWindow)
    assert {"misses", "manque"} < user.drawn_text(dialog.preview)
    assert dialog.report.text().startswith("160 ×")
    dialog.form.subjects.setCurrentText(Subject.SUBTREE)
    dialog.form.trees.setCurrentText("The target tree")
    assert user.drawn_text(dialog.preview) == {"PP", "P", "à", "NP", "John"}
    with user.answering(tmp_path / "figure", over=dialog):
        dialog.save.click()
    svg = (tmp_path / "figure.svg").read_text(encoding="utf-8")
    assert 'width="160mm"' in svg and ">à</text>" in svg and "manque" not in svg


def test_a_figure_that_cannot_be_written_is_reported(user, mislinked, tmp_path):
    user.open(mislinked)
    (tmp_path / "taken.svg").mkdir()
    user.choose("Figure")
    dialog, buttons = user.panel(FigureDialog), QMessageBox.StandardButton
    with user.answering(tmp_path / "taken", buttons.Yes, buttons.Ok, over=dialog) as messages:
        dialog.save.click()
    assert "cannot be written" in messages[-1] and dialog.isVisible()


def test_latex_is_copied_as_source_or_for_a_derivation_as_a_picture(user, mislinked):
    user.open(mislinked)
    user.type_sentence("Mary sees John")
    user.wait()
    user.choose("Figure")
    dialog = user.panel(FigureDialog)
    dialog.form.editable.setChecked(True)
    dialog.copies.actions()[2].trigger()
    assert "\\begin{forest}" in QApplication.clipboard().text() == dialog.source.toPlainText()
    dialog.form.subjects.setCurrentText(Subject.DERIVATION)
    dialog.copies.actions()[2].trigger()
    latex = QApplication.clipboard().text()
    assert "{voit}" in latex and "{[2]}" in latex

"""Follows docs/tutorial.md in the window, and checks what it promises at each step."""

import re
from pathlib import Path

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QImage
from PyQt6.QtWidgets import (
    QAbstractItemView,
    QPushButton,
    QTableWidget,
)

from dotgui.gui.figures.dialog import FigureDialog
from dotgui.gui.files.export_dialog import ExportDialog
from dotgui.gui.induction import typed_pairs
from dotgui.gui.review import pair_list
from dotgui.gui.transform import derivation
from dotgui.gui.transform.teaching import TeachDialog

TEXT = (Path(__file__).resolve().parents[1] / "docs" / "tutorial.md").read_text(encoding="utf-8")
SENTENCES = re.search(r"```csv\n(.*?)```", TEXT, flags=re.DOTALL)[1]
LEFT, CONTROL = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ControlModifier
_PATIENCE_MS = 300_000


def follow(user, folder):
    """Yields the name of each picture with the widgets that it shows, or with the image itself."""
    shell = user.shell
    type_pairs(user, "The soup is cold.")
    expect(user, "The soup is not cold.")
    yield "own", [shell]

    dialog = ask_why_not(user, "The dog barks.", "The dog does not bark.")
    assert "“does not”" in dialog.answer.text() and "word change" in dialog.answer.text()
    dialog.resize(900, dialog.height())
    yield "why", dialog.grab().toImage()
    user.qtbot.mouseClick(dialog.teach, LEFT)
    user.wait()
    assert user.bench.session.index == 6
    try_sentence(user, "The baby sleeps.", "The baby does not sleep.")
    with user.answering(folder / "pairs.dotgui"):
        user.press(Qt.Key.Key_S, CONTROL)
    assert (folder / "pairs.dotgui").exists()

    user.choose("sample:aux-fronting")
    user.wait()
    try_sentence(user, "John who is sleeping is happy", "is John who is sleeping happy")
    steps = shell.docks[derivation.TITLE].findChild(QTableWidget)
    click_row(user, steps, 0)
    assert "NP@1" in steps.item(0, 0).text() and steps.item(0, 2).text() == "1"
    yield "derivation", [dock for dock in shell.docks.values() if is_below(shell, dock)]

    user.click(user.node("source", "Mary"))
    user.press(Qt.Key.Key_Delete)
    assert user.candidates()[0].startswith("does "), user.candidates()
    yield "unlinked", [shell]
    start, end = user.node("source", "Mary"), user.node("target", "Mary")
    user.qtbot.mousePress(user.view.viewport(), LEFT, pos=start)
    user.qtbot.mouseMove(user.view.viewport(), end)
    user.qtbot.mouseRelease(user.view.viewport(), LEFT, pos=end)
    expect(user, "is John who is sleeping happy")

    save_figure(user, folder / "derivation.png")
    yield "figure", QImage(str(folder / "derivation.png"))
    export(user, folder)


def type_pairs(user, sentence):
    assert f"`{sentence}`" in TEXT
    buttons = user.shell.findChildren(QPushButton)
    user.qtbot.mouseClick(next(b for b in buttons if b.text() == typed_pairs.TITLE), LEFT)
    dialog = user.panel(typed_pairs.TypedPairsDialog)
    dialog.editor.insertPlainText(SENTENCES)
    user.qtbot.keyClicks(dialog.sentence, sentence)
    user.qtbot.keyClick(dialog.sentence, Qt.Key.Key_Return)


def ask_why_not(user, sentence, expected):
    assert f"`{sentence}`" in TEXT and f"`{expected}`" in TEXT
    user.type_sentence(sentence)
    assert user.candidates()[0] != expected
    user.choose("Why Not?")
    dialog = user.panel(TeachDialog)
    user.qtbot.keyClicks(dialog.field, expected)
    user.qtbot.keyClick(dialog.field, Qt.Key.Key_Return)
    user.wait()
    return dialog


def save_figure(user, path):
    user.choose("Figure")
    dialog = user.panel(FigureDialog)
    user.qtbot.waitUntil(dialog.isActiveWindow)
    dialog.form.subjects.setCurrentText("The derivation")
    with user.answering(path, over=dialog):
        dialog.save.click()


def export(user, folder):
    user.choose("Export")
    dialog = user.panel(ExportDialog)
    assert dialog.format.currentText().startswith("TreeAligner XML")
    user.qtbot.waitUntil(dialog.ok.isEnabled, timeout=_PATIENCE_MS)
    with user.answering(folder / "out.xml"):
        user.qtbot.mouseClick(dialog.ok, LEFT)
    assert len(list(folder.glob("out.*xml"))) == 3


def try_sentence(user, sentence, answer):
    assert f"`{sentence}`" in TEXT
    user.press(Qt.Key.Key_L, CONTROL)
    assert user.shell.focusWidget() is user.try_panel.field
    user.type_sentence(sentence)
    expect(user, answer)


def expect(user, answer):
    assert f"*{answer}*" in TEXT
    assert user.candidates()[0] == answer


def pair_rows(user):
    views = user.shell.docks[pair_list.TITLE].findChildren(QAbstractItemView)
    return next(view for view in views if view.isVisible())


def click_row(user, view, row):
    place = view.visualRect(view.model().index(row, 0)).center()
    user.qtbot.mouseClick(view.viewport(), LEFT, pos=place)


def is_below(shell, dock):
    bottom = shell.dockWidgetArea(dock) is Qt.DockWidgetArea.BottomDockWidgetArea
    return bottom and not dock.visibleRegion().isEmpty()

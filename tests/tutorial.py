"""Follows docs/tutorial.md in the window, and checks what it promises at each step."""

import re
from pathlib import Path

from PyQt6.QtCore import Qt, QTimer
from PyQt6.QtGui import QImage
from PyQt6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QLineEdit,
    QMessageBox,
    QPushButton,
    QTableWidget,
)

from dotgui.gui.files.export_dialog import ExportDialog
from dotgui.gui.induction.sentences_dialog import SentencesDialog
from dotgui.gui.review import pair_list
from dotgui.gui.transform import derivation

TEXT = (Path(__file__).resolve().parents[1] / "docs" / "tutorial.md").read_text(encoding="utf-8")
SENTENCES = re.search(r"```csv\n(.*?)```", TEXT, flags=re.DOTALL)[1]
LEFT, CONTROL = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ControlModifier
_PATIENCE_MS = 300_000


def follow(user, folder):
    """Yields the name of each picture with the widgets that it shows, or with the image itself."""
    shell = user.shell
    user.choose("sample:aux-fronting")
    user.wait()
    click_row(user, pair_rows(user), 1)
    assert "Does" in user.drawn_text()
    yield "pair", [shell]

    try_sentence(user, "John who is sleeping is happy", "is John who is sleeping happy")
    steps = shell.docks[derivation.TITLE].findChild(QTableWidget)
    click_row(user, steps, 0)
    assert "NP@1" in steps.item(0, 0).text() and steps.item(0, 2).text() == "1"
    yield "derivation", [dock for dock in shell.docks.values() if is_below(shell, dock)]

    click_row(user, pair_rows(user), 0)
    user.click(user.node("source", "Mary"))
    user.press(Qt.Key.Key_Delete)
    expect(user, "does John who is sleeping be happy")
    yield "unlinked", [shell]
    start, end = user.node("source", "Mary"), user.node("target", "Mary")
    user.qtbot.mousePress(user.view.viewport(), LEFT, pos=start)
    user.qtbot.mouseMove(user.view.viewport(), end)
    user.qtbot.mouseRelease(user.view.viewport(), LEFT, pos=end)
    expect(user, "is John who is sleeping happy")

    make_trees(user, folder)
    try_sentence(user, "The soup is cold.", "The soup is not cold.")
    yield "own", [shell]
    user.choose("Accept and Next")
    assert user.bench.session.index == 1

    save_and_export(user, folder)
    with user.answering(folder / "derivation.png"):
        user.choose("derivation figure: Save As")
    yield "figure", QImage(str(folder / "derivation.png"))


def make_trees(user, folder):
    (folder / "pairs.csv").write_text(SENTENCES, encoding="utf-8")
    user.choose("New Corpus from Sentences")
    dialog = user.panel(SentencesDialog)
    user.qtbot.keyClicks(dialog.findChild(QLineEdit), str(folder / "pairs.csv"))
    make = next(b for b in dialog.findChildren(QPushButton) if b.text() == "&Make Trees")
    user.qtbot.waitUntil(make.isEnabled, timeout=_PATIENCE_MS)
    user.qtbot.mouseClick(make, LEFT)
    click_when_asked(user, QMessageBox.StandardButton.Discard)
    user.qtbot.waitUntil(lambda: user.bench.session.document.title == "pairs")
    user.wait()


def save_and_export(user, folder):
    with user.answering(folder / "pairs.dotgui"):
        user.press(Qt.Key.Key_S, CONTROL)
    user.choose("Export")
    dialog = user.panel(ExportDialog)
    assert dialog.format.currentText().startswith("TreeAligner XML")
    user.qtbot.waitUntil(dialog.ok.isEnabled, timeout=_PATIENCE_MS)
    with user.answering(folder / "out.xml"):
        user.qtbot.mouseClick(dialog.ok, LEFT)
    assert (folder / "pairs.dotgui").exists() and len(list(folder.glob("out.*xml"))) == 3


def click_when_asked(user, answer):
    """`User.answering` would take the dialog that is still open for the question."""

    def click():
        if isinstance(box := QApplication.activeModalWidget(), QMessageBox):
            timer.stop()
            user.qtbot.mouseClick(box.button(answer), LEFT)

    timer = QTimer()
    timer.timeout.connect(click)
    timer.start(10)
    user.qtbot.waitUntil(lambda: not timer.isActive(), timeout=_PATIENCE_MS)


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

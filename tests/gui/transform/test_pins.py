"""Pinned test sentences."""

import threading
from dataclasses import replace

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QLineEdit

from dotgui.corpus import Pin
from dotgui.formats import load
from dotgui.gui.transform import pins
from dotgui.model.model import Model
from tests.gui.transform.gestures import column, outweigh, press_button

Key, LEFT = Qt.Key, Qt.MouseButton.LeftButton
CTRL = Qt.KeyboardModifier.ControlModifier
CTRL_SHIFT = CTRL | Qt.KeyboardModifier.ShiftModifier


def test_a_pin_follows_the_corpus_and_is_saved_with_it(user, greetings):
    panel = user.panel(pins.PinPanel)
    user.press(Key.Key_P, CTRL_SHIFT)
    user.wait()
    assert column(panel.table, 0) == ["✓"]
    outweigh(user, 2)
    assert (column(panel.table, 0), column(panel.table, 3)) == (["✗"], ["coucou Ada"])
    assert user.shell.docks[pins.TITLE].windowTitle() == "Pins ✗1"
    user.press(Key.Key_S, CTRL)
    user.wait()
    assert load(greetings).pins == (Pin("hi Ada", "salut Ada"),)


def test_a_pin_is_edited_and_removed_and_both_are_undone(user, greetings, qtbot):
    panel, session = user.panel(pins.PinPanel), user.bench.session
    press_button(user, "Pin Sentence")
    user.choose("Edit Expected Result")
    editor = panel.table.findChild(QLineEdit)
    qtbot.keyClicks(editor, "<b>")
    qtbot.keyClick(editor, Key.Key_Return)
    qtbot.waitUntil(lambda: session.corpus.pins == (Pin("hi Ada", "<b>"),))
    assert column(panel.table, 0) == ["✗"]
    press_button(user, "Unpin")
    assert panel.table.rowCount() == 0
    session.undo()
    session.undo()
    assert (column(panel.table, 0), column(panel.table, 2)) == (["✓"], ["salut Ada"])


def test_pins_give_way_to_the_sentence_being_tried(user, greetings, monkeypatch, qtbot):
    transform, checking = Model.transform, threading.Event()

    def held(self, text, *, progress, **options):
        while text == "endless":
            checking.set()
            progress("Parsing", 0, 0)
        return transform(self, text, **options)

    monkeypatch.setattr(Model, "transform", held)
    session = user.bench.session
    session.edit("Pin", replace(session.corpus, pins=(Pin("endless", ""),)))
    qtbot.waitUntil(checking.is_set)
    user.type_sentence("hi <b>")
    qtbot.waitUntil(lambda: column(user.try_panel.table, 0)[0] == "salut <b>", timeout=60_000)
    assert column(user.panel(pins.PinPanel).table, 0) == ["…"]

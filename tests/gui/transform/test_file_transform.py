"""Transforming a file of sentences."""

import threading

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QMessageBox

from dotgui.model.model import Model
from tests.gui.transform.gestures import press_button

Key = Qt.Key
CTRL_SHIFT = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier


def wait_for_file(user):
    user.qtbot.waitUntil(user.action("Transform a File").isEnabled, timeout=300_000)


def test_a_file_becomes_a_table_with_a_row_for_each_sentence(user, greetings, tmp_path):
    (tmp_path / "in.txt").write_text("hi Ada\n\n=zebra\n")
    with user.answering(tmp_path / "in.txt", tmp_path / "out"):
        user.press(Key.Key_T, CTRL_SHIFT)
    wait_for_file(user)
    _, first, second = (
        line.split("\t") for line in (tmp_path / "out.tsv").read_text().splitlines()
    )
    assert (first[:3], second[:3]) == (["1", "hi Ada", "salut Ada"], ["3", "'=zebra", ""])
    assert "zebra" in second[6]


def test_trying_goes_on_during_a_file_which_can_be_stopped(user, greetings, tmp_path, monkeypatch):
    transform = Model.transform

    def held(self, text, *, progress, **options):
        while text == "endless" and not threading.Event().wait(0.005):
            progress("Parsing", 0, 0)
        return transform(self, text, **options)

    monkeypatch.setattr(Model, "transform", held)
    (tmp_path / "in.txt").write_text("hi Ada\nendless\n")
    with user.answering(tmp_path / "in.txt", tmp_path / "out.tsv"):
        user.choose("Transform a File")
    user.type_sentence("hi <b>")
    assert user.candidates()[0] == "salut <b>"
    press_button(user, "Stop Transforming the File")
    assert user.action("Transform a File").isEnabled()
    assert not (tmp_path / "out.tsv").exists()


def test_a_file_that_is_no_text_is_refused(user, greetings, tmp_path):
    (tmp_path / "in.txt").write_bytes(b"\0")
    ok = QMessageBox.StandardButton.Ok
    with user.answering(tmp_path / "in.txt", tmp_path / "out.tsv", ok) as messages:
        user.choose("Transform a File")
    assert "binary" in messages[0]

"""Correcting trees and pairs in the window, with real keys and clicks."""

from contextlib import contextmanager
from dataclasses import replace
from functools import partial

import pytest
from PyQt6.QtCore import QKeyCombination, Qt, QTimer
from PyQt6.QtGui import QKeySequence
from PyQt6.QtWidgets import QApplication, QMessageBox

from dotgui.corpus import Corpus, Pair, Side, Status, Word
from dotgui.corpus.dependency import dependency_tree
from dotgui.formats.penn.brackets import format_tree
from dotgui.gui.document import Document
from dotgui.gui.widgets.keys import let_fields_compose

Key, Modifier, LEFT = Qt.Key, Qt.KeyboardModifier, Qt.MouseButton.LeftButton
CONTROL, SHIFT = Modifier.ControlModifier, Modifier.ShiftModifier
START = "(S (NP John) (VP (V misses) (NP Mary)))"


@contextmanager
def in_dialogs(*steps):
    """Take one of `steps` in each dialog that opens. It must close the dialog."""
    waiting, failures = list(steps), []

    def act():
        if (dialog := QApplication.activeModalWidget()) and dialog.isActiveWindow():
            try:
                waiting.pop(0)(dialog)
                assert not dialog.isVisible()
            except Exception as failure:
                failures.append(failure)
                dialog.reject()

    timer = QTimer()
    timer.timeout.connect(act)
    timer.start(5)
    yield
    timer.stop()
    if failures:
        raise failures[0]
    assert not waiting


def fill(user, key, *entries, modifier=Modifier.NoModifier):
    """Press `key`, type texts and keys into the dialog that opens, and press Enter."""

    def type_in(dialog):
        for entry in (*entries, Key.Key_Return):
            send = user.qtbot.keyClicks if isinstance(entry, str) else user.qtbot.keyClick
            send(dialog.focusWidget(), entry)

    with in_dialogs(type_in):
        user.press(key, modifier)


def source(user):
    return format_tree(user.view.pair.source)


@pytest.fixture
def editor(user, mislinked):
    user.open(mislinked)
    return user


def test_a_word_is_edited_split_merged_and_shown_as_typed(editor):
    editor.click(editor.node("source", "John"))
    fill(editor, Key.Key_F2, "<b>Jo", Key.Key_Tab, "N")
    assert source(editor).startswith("(S (N <b>Jo)") and "<b>Jo" in editor.drawn_text()
    fill(editor, Key.Key_D, "J o")
    assert source(editor).startswith("(S (N J) (N o)")
    editor.click(editor.node("source", "J"))
    fill(editor, Key.Key_D, modifier=SHIFT)
    assert source(editor).startswith("(S (N Jo)") and len(editor.view.pair.links) == 3
    for _ in range(3):
        editor.press(Key.Key_Z, CONTROL)
    assert source(editor) == START and not editor.shell.isWindowModified()


def test_the_cursor_follows_nodes_as_they_are_added_and_deleted(editor):
    editor.click(editor.node("source", "John"))
    fill(editor, Key.Key_G, "C", Key.Key_Tab, Key.Key_Down)
    fill(editor, Key.Key_W, "too", Key.Key_Tab, "R")
    assert source(editor) == "(S (C (NP John) (VP (V misses) (NP Mary))) (R too))"
    editor.press(Key.Key_Delete, SHIFT)
    editor.press(Key.Key_Delete, SHIFT)
    assert source(editor) == "(C (NP John) (VP (V misses) (NP Mary)))"
    editor.press(Key.Key_Delete, SHIFT)
    assert "several children" in editor.shell.status_bar.currentMessage()


def test_a_node_is_reattached_by_keyboard_and_by_dragging(editor):
    editor.click(editor.node("source", "Mary"))
    fill(editor, Key.Key_M, Key.Key_Up)
    assert source(editor) == "(S (NP John) (VP (V misses)) (NP Mary))"
    viewport, end = editor.view.viewport(), editor.node("source", "VP")
    editor.qtbot.mousePress(viewport, LEFT, pos=editor.node("source", "Mary"))
    editor.qtbot.mouseMove(viewport, end)
    editor.qtbot.mouseRelease(viewport, LEFT, pos=end)
    assert source(editor) == START and len(editor.view.pair.links) == 3


def test_a_head_is_changed_and_brackets_ask_before_losing_heads(user):
    tree = dependency_tree([Word(1, "N", "owls"), Word(2, "V", "hunt")])
    corpus = Corpus((Pair("1", tree, tree),), settings={"plain": True})
    user.bench.session.open(Document(corpus, "Heads"))
    user.wait()
    user.click(user.node("source", "owls"))
    fill(user, Key.Key_H, Key.Key_Down, Key.Key_Tab, "nsubj")
    owls = user.view.pair.source.words[0]
    assert (owls.head, owls.edge) == (2, "nsubj")

    def flatten(dialog):
        dialog.editors[Side.SOURCE].selectAll()
        user.qtbot.keyClicks(dialog.editors[Side.SOURCE], "(S (N owls) (V hunt))")
        for answer in (QMessageBox.StandardButton.Cancel, QMessageBox.StandardButton.Yes):
            assert dialog.isVisible()
            with in_dialogs(partial(reply, answer)):
                user.qtbot.mouseClick(dialog.ok, LEFT)

    def reply(answer, box):
        assert "heads" in box.text()
        user.qtbot.mouseClick(box.button(answer), LEFT)

    with in_dialogs(flatten):
        user.press(Key.Key_B)
    assert source(user) == "(S (N owls) (V hunt))" and not user.view.pair.source.dependency


def test_bracket_text_is_marked_until_it_is_mended(editor):
    def retype(dialog):
        text = dialog.editors[Side.SOURCE]
        editor.qtbot.keyClicks(text, "(TOP ")
        assert [mark.cursor.selectedText() for mark in text.extraSelections()] == ["("]
        assert not dialog.ok.isEnabled()
        editor.qtbot.keyClick(text, Key.Key_End, CONTROL)
        editor.qtbot.keyClicks(text, ")")
        assert not text.extraSelections()
        editor.qtbot.keyClick(text, Key.Key_Return, CONTROL)

    links = editor.view.pair.links
    with in_dialogs(retype):
        editor.press(Key.Key_B, CONTROL)
    assert source(editor) == f"(TOP {START})" and editor.view.pair.links == links


def test_pairs_are_duplicated_annotated_excluded_and_deleted(editor):
    session = editor.bench.session
    editor.press(Key.Key_D, CONTROL)
    fill(editor, Key.Key_P, "2.5", Key.Key_Tab, "<b>", Key.Key_Tab)
    editor.press(Key.Key_X)
    assert [pair.id for pair in session.corpus] == ["1", "3", "2"]
    pair = session.corpus[1]
    assert (pair.weight, pair.note, pair.status) == (2.5, "<b>", Status.EXCLUDED)
    editor.press(Key.Key_Delete, CONTROL)
    assert [pair.id for pair in session.corpus] == ["1", "2"]


def test_keys_edit_nothing_while_a_text_field_has_the_focus(editor):
    editor.click(editor.node("source", "John"))
    editor.try_panel.field.setFocus()
    with in_dialogs():
        for key in (Key.Key_X, Key.Key_F2, Key.Key_Insert):
            editor.press(key)
    assert editor.try_panel.field.text() == "x" and not editor.shell.isWindowModified()


def test_a_typed_pair_is_parsed_and_linked(editor):
    fill(editor, Key.Key_N, "Mary sees John", Key.Key_Tab, "Mary voit John", modifier=CONTROL)
    editor.wait()
    assert source(editor) == "(S (NP Mary) (VP (V sees) (NP John)))"
    assert editor.ends("John", "John") in {link.ends for link in editor.view.pair.links}


def test_the_first_pair_of_a_new_corpus_is_parsed(user):
    user.shell.centralWidget().setFocus()
    fill(user, Key.Key_N, "calm", Key.Key_Tab, "loud", modifier=CONTROL | SHIFT)
    fill(user, Key.Key_N, "Go.", Key.Key_Tab, "Go!", modifier=CONTROL)
    user.wait()
    assert "(VB Go)" in source(user) and user.bench.session.corpus.target_name == "loud"
    assert user.action("Save").isEnabled()


def test_a_note_keeps_its_no_break_spaces(editor):
    session = editor.bench.session
    session.edit_pair("Note", replace(session.pair, note="quoi\u00a0?"))
    fill(editor, Key.Key_P, "2")
    assert (session.pair.weight, session.pair.note) == (2, "quoi\u00a0?")


@pytest.mark.parametrize(
    ("platform", "held"),
    [("darwin", Modifier.AltModifier), ("win32", Modifier.AltModifier | CONTROL)],
)
def test_option_and_altgr_type_their_character_in_a_field(editor, monkeypatch, platform, held):
    acted = []
    keys = QKeySequence(QKeyCombination(held, Key.Key_7)).toString()
    editor.shell.add_action("Help/test", "Test", lambda: acted.append(True), [keys])
    with monkeypatch.context() as patch:
        patch.setattr("sys.platform", platform)
        let_fields_compose(editor.shell)
    editor.try_panel.field.setFocus()
    editor.press(Key.Key_7, held)
    assert editor.try_panel.field.text() == "7" and not acted
    editor.view.setFocus()
    editor.press(Key.Key_7, held)
    assert acted

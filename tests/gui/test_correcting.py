"""Correcting links with the mouse, and what that does to the candidates."""

from PyQt6.QtCore import Qt

from dotgui.gui.features.link_editor import LinkEditor
from dotgui.gui.features.pair_list import PairList

CONTROL = Qt.KeyboardModifier.ControlModifier
WRONG, RIGHT = ["Anne manque à Paul"], ["Paul manque à Anne"]


def link(user, name):
    user.click(user.node("source", name))
    user.click(user.node("target", name))


def test_a_correction_changes_the_candidates_is_undone_and_survives_saving(user, mislinked):
    user.open(mislinked)
    user.type_sentence("Anne misses Paul")
    assert user.candidates() == WRONG

    for ends in (("John", "Mary"), ("Mary", "John")):
        user.click(user.link(*ends))
        user.press(Qt.Key.Key_Delete)
    link(user, "John")
    link(user, "Mary")
    assert user.candidates() == RIGHT

    for _ in range(4):
        user.press(Qt.Key.Key_Z, CONTROL)
    assert user.candidates() == WRONG
    assert not user.shell.isWindowModified()

    for _ in range(4):
        user.choose("Redo")
    assert user.shell.isWindowModified()
    user.press(Qt.Key.Key_S, CONTROL)
    assert not user.shell.isWindowModified()

    user.open("sample:aux-fronting")
    with user.answering(mislinked):
        user.choose("Open")
    user.type_sentence("Anne misses Paul")
    assert user.candidates() == RIGHT
    assert user.ends("John", "Mary") not in user.view.pair_layout.links


def test_a_new_link_outranks_the_old_one_which_says_why_it_is_left_out(user, mislinked):
    user.open(mislinked)
    link(user, "John")
    user.click(user.link("John", "Mary"))
    assert "The grammar cannot use this link" in user.panel(LinkEditor).hint.text()


def test_two_clicks_in_one_tree_link_nothing_and_escape_gives_up(user, mislinked):
    user.open(mislinked)
    user.click(user.node("source", "John"))
    user.click(user.node("source", "misses"))
    user.press(Qt.Key.Key_Escape)
    user.click(user.node("target", "manque"))
    assert not user.action("Undo").isEnabled()
    user.click(user.node("source", "misses"))
    assert user.ends("misses", "manque") in user.view.pair_layout.links


def test_a_link_inside_a_band_shows_once_its_node_is_selected(user):
    user.open("sample:aux-fronting")
    user.press(Qt.Key.Key_Down, Qt.KeyboardModifier.AltModifier)
    ends = user.ends("sleeping", "sleeping")
    user.click(user.link("sleeping", "sleeping"))
    assert user.view.selected.link != ends
    user.click(user.node("source", "sleeping"))
    user.click(user.link("sleeping", "sleeping"))
    user.choose("Delete Link")
    assert user.bench.session.pair.removed == {ends}


def test_undo_goes_back_to_the_pair_that_was_edited(user, mislinked, qtbot):
    user.open(mislinked)
    link(user, "John")
    pairs = user.panel(PairList)
    second = pairs.view.visualRect(pairs.view.model().index(1)).center()
    qtbot.mouseClick(pairs.view.viewport(), Qt.MouseButton.LeftButton, pos=second)
    assert "voit" in user.drawn_text()
    user.choose("Undo")
    assert "manque" in user.drawn_text()
    assert pairs.position.text() == "Pair 1 of 2"


def test_deleting_a_letter_in_the_try_field_deletes_no_link(user, mislinked):
    user.open(mislinked)
    user.click(user.link("John", "Mary"))
    user.press(Qt.Key.Key_L, CONTROL)
    user.press(Qt.Key.Key_A)
    user.press(Qt.Key.Key_Backspace)
    assert user.try_panel.field.text() == ""
    assert not user.shell.isWindowModified()

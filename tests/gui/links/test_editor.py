"""Correcting links with the mouse and the keyboard, and what that does to the candidates."""

import threading
from dataclasses import replace

import pytest
from PyQt6.QtCore import QPoint, Qt
from PyQt6.QtGui import QContextMenuEvent
from PyQt6.QtWidgets import QApplication

from dotgui.corpus import Origin
from dotgui.drawing.pair_layout import Arrangement
from dotgui.gui.grammar.minimal_pairs import MinimalPairs
from dotgui.gui.links.correction_offer import CorrectionOffer
from dotgui.gui.links.correction_preview import CorrectionPreview
from dotgui.gui.links.editor import LinkEditor
from dotgui.gui.review.pair_list import PairList

CONTROL = Qt.KeyboardModifier.ControlModifier
SHIFT, LEFT_BUTTON = Qt.KeyboardModifier.ShiftModifier, Qt.MouseButton.LeftButton
WRONG, RIGHT = ["Anne manque à Paul"], ["Paul manque à Anne"]


def link(user, name):
    drag(user, user.node("source", name), user.node("target", name))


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


def test_clicks_only_select_unless_a_link_is_pending_or_control_is_held(user, mislinked):
    user.open(mislinked)
    for side, name in [("source", "John"), ("target", "manque"), ("source", "misses")] * 2:
        user.click(user.node(side, name))
    assert not user.action("Undo").isEnabled()
    user.click(user.node("target", "manque"), CONTROL)
    assert user.ends("misses", "manque") in links(user)
    user.click(user.node("target", "à"))
    keys(user, "Space")
    user.click(user.node("source", "misses"))
    assert user.ends("misses", "à") in links(user)


def test_a_link_replaces_the_suggestions_that_it_contradicts_unless_shift_is_held(user, unlinked):
    user.open(unlinked)
    before = set(links(user))
    user.click(user.node("source", "is"))
    user.click(user.node("target", "red"), CONTROL)
    assert before - set(links(user)) == {user.ends("is", "is"), user.ends("red", "red")}
    assert "links A “red” – A “red” and V “is” – V “is”" in user.shell.status_bar.currentMessage()
    user.choose("Undo")
    assert not user.shell.isWindowModified()
    user.click(user.node("source", "is"))
    user.click(user.node("target", "red"), CONTROL | SHIFT)
    assert set(links(user)) == before | {user.ends("is", "red")}
    keys(user, "Shift+Y")
    assert {link.origin for link in links(user).values()} == {Origin.USER}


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


def keys(user, names):
    for name in names.split():
        shift, _, key = name.rpartition("+")
        user.press(Qt.Key[f"Key_{key}"], *[SHIFT] * bool(shift))


def drag(user, start, end):
    viewport = user.view.viewport()
    user.qtbot.mousePress(viewport, LEFT_BUTTON, pos=start)
    user.qtbot.mouseMove(viewport, end)
    user.qtbot.mouseRelease(viewport, LEFT_BUTTON, pos=end)


def links(user):
    return {link.ends: link for link in user.bench.session.pair.links}


def missing(first, second):
    return (
        f"(S@1 (NP@2 {first}) (VP (V misses) (NP@3 {second})))",
        f"(S@1 (NP@2 {second}) (VP (V manque) (PP (P à) (NP@3 {first}))))",
    )


@pytest.fixture
def unlinked(corpus_file):
    """Opening it links the pair automatically."""
    return corpus_file(
        ("(S (NP (D the) (N <b>)) (VP (V is) (A red)))", "(Q (V is) (NP (D the) (N <b>)) (A red))")
    )


def test_the_cursor_walks_the_tree_and_crosses_to_the_partner(user, mislinked):
    user.open(mislinked)
    visited = []
    user.view.current_node_changed.connect(lambda: visited.append(user.view.current_node))
    keys(user, "F6 Up Down Right Down Right Right Tab Left Up Escape")
    assert visited == [
        *(user.place("source", name) for name in ("S", "John", "VP", "misses", "Mary")),
        *(user.place("target", name) for name in ("John", "à", "PP")),
        None,
    ]


def test_the_arrows_turn_with_trees_that_face_each_other(user, mislinked):
    user.open(mislinked)
    user.view.arrange(Arrangement.FACING)
    keys(user, "F6 Right Tab Right")
    assert user.view.current_node == user.place("target", "S")


def test_the_cursor_unfolds_a_band_and_stays_in_sight(user, unlinked):
    user.open(unlinked)
    user.choose("Fold Shared")
    user.view.zoom_by(4)
    keys(user, "F6 Down Down Right Tab")
    assert user.view.current_node == user.place("target", "<b>")
    assert user.view.viewport().rect().contains(user.node("target", "<b>"))


def test_links_are_made_retargeted_and_chosen_by_keyboard(user, mislinked):
    user.open(mislinked)
    keys(user, "F6 Down R Right Down Right Down Right Space")
    assert user.ends("John", "John") in links(user)
    assert user.bench.session.pair.removed == {user.ends("John", "Mary")}
    keys(user, "K Delete")
    assert user.ends("Mary", "John") not in links(user)
    assert user.ends("John", "John") in links(user)
    keys(user, "Up Left Space Tab Down Right Down Return")
    assert links(user)[user.ends("misses", "manque")].origin is Origin.USER
    assert len(user.bench.session.document.done) == 3


def test_escape_gives_up_a_retargeting(user, mislinked):
    user.open(mislinked)
    keys(user, "F6 Down R Right Escape Space")
    assert not user.shell.isWindowModified()


def test_dragging_links_two_nodes_and_moves_the_end_of_a_link(user, mislinked):
    user.open(mislinked)
    drag(user, user.node("source", "misses"), user.node("source", "John"))
    assert not user.shell.isWindowModified()
    drag(user, user.node("target", "manque"), user.node("source", "misses"))
    assert user.ends("misses", "manque") in links(user)
    end = user.view.pair_layout.links[user.ends("John", "Mary")].route.curves[-1].points(8)[6]
    user.click(user.view.mapFromScene(*end))
    drag(user, user.view.mapFromScene(*end), user.node("target", "John"))
    assert user.ends("John", "John") in links(user)
    assert user.ends("John", "Mary") not in links(user)


def test_the_type_key_goes_through_the_corpus_s_own_types_too(user, mislinked):
    user.open(mislinked)
    session = user.bench.session
    other = replace(session.corpus[1], links=(replace(session.corpus[1].links[0], type="fuzzy"),))
    session.edit("Type", session.corpus.with_pair(1, other))
    keys(user, "F6 Down")
    seen = []
    for _ in range(3):
        keys(user, "T")
        seen.append(links(user)[user.ends("John", "Mary")].type)
    assert seen == ["possible", "fuzzy", "sure"]


def test_suggestions_are_accepted_and_rejected_and_never_come_back(user, unlinked):
    user.open(unlinked)
    keys(user, "F6 Down Y")
    assert links(user)[user.ends("the", "the")].origin is Origin.USER
    keys(user, "Right Down N")
    user.choose("Suggest Links")
    user.wait()
    assert user.ends("is", "is") not in links(user)
    keys(user, "Shift+N")
    assert set(links(user)) == {user.ends(name, name) for name in ("NP", "the", "<b>")}
    user.choose("Undo")
    keys(user, "Shift+Y")
    assert links(user)[user.ends("red", "red")].origin is Origin.USER


def test_two_subtrees_are_linked_throughout_in_one_step(user, corpus_file):
    user.open(corpus_file(("(S@1 (NP (A red) (N wine)))", "(S@1 (NP (N vin) (A rouge)))")))
    keys(user, "F6 Down Space Tab Down L")
    assert {user.ends("NP", "NP"), user.ends("red", "rouge"), user.ends("wine", "vin")} < set(
        links(user)
    )
    user.choose("Undo")
    assert not user.shell.isWindowModified()


def test_suggesting_passes_over_a_pair_that_was_edited_meanwhile(user, corpus_file):
    user.open(corpus_file(*[("(S@1 (N dogs) (V bark))", "(S@1 (V bark) (N dogs))")] * 2))
    gate = threading.Event()
    user.bench.worker.submit("gate", "Waiting", lambda progress: gate.wait(), lambda _: None)
    try:
        user.press(Qt.Key.Key_K, CONTROL | SHIFT)
        drag(user, user.node("source", "dogs"), user.node("target", "bark"))
        edited = user.bench.session.pair
    finally:
        gate.set()
    user.wait()
    assert user.bench.session.pair is edited
    assert len(user.bench.session.corpus[1].links) == 3
    assert "Passed over 1 pair" in user.shell.status_bar.currentMessage()


def test_a_correction_is_offered_for_the_ticked_pairs_as_one_step(user, corpus_file, qtbot):
    user.open(corpus_file(missing("John", "Mary"), missing("Al", "Bo"), missing("Cy", "Di")))
    session, offer = user.bench.session, user.panel(CorrectionOffer)
    keys(user, "F6 Down R Right Down Right Down Right Space")
    user.wait()
    before = session.corpus
    assert offer.isVisible()
    assert "2 other pairs" in offer.text()
    keys(user, "S")
    preview = user.panel(CorrectionPreview)
    qtbot.waitUntil(preview.isActiveWindow)
    assert "Links NP “Al” – NP “Al”" in preview.changes.text()
    qtbot.keyClick(preview.list, Qt.Key.Key_Space)
    qtbot.keyClick(preview.list, Qt.Key.Key_Return)
    assert session.corpus[1] is before[1]
    assert set(session.corpus[2].links) == set(session.corpus[0].links)
    assert not offer.isVisible()
    user.choose("Undo")
    assert session.corpus is before


def test_undoing_a_correction_withdraws_its_offer(user, corpus_file):
    user.open(corpus_file(missing("John", "Mary"), missing("Al", "Bo")))
    link(user, "John")
    user.wait()
    assert user.panel(CorrectionOffer).isVisible()
    user.choose("Undo")
    assert not user.panel(CorrectionOffer).isVisible()


def test_the_context_menu_acts_on_the_link_under_the_pointer(user, mislinked, qtbot):
    user.open(mislinked)
    click = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, user.link("John", "Mary"), QPoint())
    QApplication.sendEvent(user.view.viewport(), click)
    menu = QApplication.activePopupWidget()
    assert user.action("Accept Link") not in menu.actions()
    qtbot.mouseClick(
        menu, LEFT_BUTTON, pos=menu.actionGeometry(user.action("Delete Link")).center()
    )
    assert user.ends("John", "Mary") not in links(user)


def test_minimal_pairs_follow_the_links(user, mislinked):
    user.open(mislinked)
    keys(user, "F6 Shift+S")
    table = user.panel(MinimalPairs).table
    assert table.item(0, 1).text() == "(S NP@1 (VP (V manque) (PP (P à) NP@2)))"
    keys(user, "F6 Escape")
    link(user, "John")
    link(user, "Mary")
    assert table.item(0, 1).text() == "(S NP@2 (VP (V manque) (PP (P à) NP@1)))"
    assert [table.item(1, column).text() for column in (0, 1)] == ["(NP John)", "(NP John)"]

"""Accepting, flagging, filtering, sorting by doubt and following up problems."""

from dataclasses import replace

import pytest
from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QStyleOptionViewItem

from dotgui.corpus import Status
from dotgui.gui.review.pair_list import PairList
from dotgui.gui.review.problems import ProblemList

Key = Qt.Key
SHIFT, CONTROL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier
ALT = Qt.KeyboardModifier.AltModifier


def swap(noun, verb):
    return f"(S@1 (N@2 {noun}) (V@3 {verb}))", f"(S@1 (V@3 {verb}) (N@2 {noun}))"


@pytest.fixture
def pairs(user, corpus_file):
    odd = "(S@1 (N@2 <b>) (V@3 glow))", "(S@1 (V@3 glow) (A@2 <b>))"
    user.open(corpus_file(*[swap("owls", "hunt"), swap("cats", "nap")] * 2, odd))
    panel = user.panel(PairList)
    yield panel
    panel.doubts.stop()


def rows(panel):
    return panel.view.model().stringList()


def numbers(panel):
    return [int(text.split()[0]) for text in rows(panel)]


def lit(user):
    source, target = user.view.scene().emphasised
    pair = user.view.pair
    return [pair.source.nodes[i].label for i in source], [
        pair.target.nodes[i].label for i in target
    ]


def search(user, text):
    user.press(Key.Key_F, CONTROL)
    user.press(Key.Key_Backspace)
    user.qtbot.keyClicks(user.shell.focusWidget(), text)
    user.press(Key.Key_Return)
    user.wait()


def click_row(user, view, row, held=Qt.KeyboardModifier.NoModifier):
    centre = view.visualRect(view.model().index(row)).center()
    user.qtbot.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, held, centre)


def test_verdicts_are_marked_counted_and_undone(user, pairs):
    user.press(Key.Key_A)
    user.choose("Flag and Next")
    user.press(Key.Key_Return, CONTROL)
    assert rows(pairs)[:4] == ["1  ✓ owls hunt", "2  ⚑ cats nap", "3  ✓ owls hunt", "4  cats nap"]
    assert pairs.progress.text() == "2 of 5 accepted, 1 flagged"
    user.choose("Undo")
    assert (pairs.position.text(), rows(pairs)[2]) == ("Pair 3 of 5", "3  owls hunt")
    click_row(user, pairs.view, 0)
    user.press(Key.Key_J)
    assert pairs.position.text() == "Pair 3 of 5"
    user.press(Key.Key_Up, ALT)
    user.press(Key.Key_U)
    assert pairs.progress.text() == "1 of 5 accepted"


def test_steps_follow_a_search_and_its_matches_are_lit(user, pairs):
    search(user, "cats nap")
    assert pairs.progress.text() == "0 of 5 accepted", "typing gave a verdict"
    assert (numbers(pairs), pairs.position.text()) == ([2, 4], "Pair 2 of 5, 2 listed")
    user.press(Key.Key_A)
    assert user.bench.session.index == 3
    assert sorted(lit(user)[0]) == ["N", "V"]
    user.press(Key.Key_F3)
    assert user.bench.session.index == 1
    search(user, "")
    assert (len(rows(pairs)), lit(user)) == (5, ([], []))


def test_a_bad_pattern_is_explained_and_a_good_one_filters(user, pairs):
    user.press(Key.Key_F, CONTROL)
    user.press(Key.Key_Tab)
    user.press(Key.Key_Down)
    search(user, "S < (")
    assert pairs.search.message.text().count("pattern")
    search(user, "A > S")
    assert (rows(pairs), lit(user)) == (["5  <b> glow"], ([], ["A"]))
    assert not pairs.search.message.isVisible()


def test_a_pair_stays_listed_until_the_filter_is_set_again(user, pairs):
    user.press(Key.Key_A)
    user.press(Key.Key_F, SHIFT)
    user.press(Key.Key_Down)
    click_row(user, pairs.view, 0)
    user.press(Key.Key_A)
    assert (numbers(pairs), user.bench.session.index) == ([2, 3, 4, 5], 2)
    user.press(Key.Key_F, SHIFT)
    user.press(Key.Key_Down)
    assert numbers(pairs) == [1, 2]


def test_the_list_follows_added_and_deleted_pairs(user, pairs):
    search(user, "cats")
    session = user.bench.session
    before = session.corpus
    session.edit("Add", replace(before, pairs=(replace(before[4], id="new"), *before.pairs[2:])))
    user.wait()
    assert rows(pairs) == ["1  <b> glow", "3  cats nap"]
    session.edit("Delete", replace(before, pairs=()))
    assert rows(pairs) == []
    assert not user.action("Accept and Next").isEnabled()


def test_a_pair_that_the_others_do_not_predict_comes_first_when_the_user_asks(user, pairs):
    user.press(Key.Key_U, SHIFT)
    user.press(Key.Key_A)
    user.qtbot.waitUntil(lambda: not pairs.doubts.bar.isVisible(), timeout=300_000)
    assert (numbers(pairs), user.bench.session.index) == ([1, 2, 3, 4, 5], 1)
    assert "no answer" in rows(pairs)[4]
    user.press(Key.Key_A, SHIFT)
    assert numbers(pairs) == [5, 2, 3, 4, 1]
    assert "has no answer" in pairs.reason.text()
    user.press(Key.Key_F)
    assert (numbers(pairs), user.bench.session.index) == ([5, 2, 3, 4, 1], 1)
    user.press(Key.Key_U, SHIFT)
    assert numbers(pairs) == [1, 2, 3, 4, 5]


def test_a_cancelled_check_leaves_the_order_by_links(user, pairs):
    user.press(Key.Key_U, SHIFT)
    user.qtbot.mouseClick(pairs.doubts.button, Qt.MouseButton.LeftButton)
    assert pairs.doubts.message.text().startswith("Cancelled")
    assert rows(pairs)[0].endswith("sure links")


def test_a_problem_opens_its_pair_and_goes_when_it_is_mended(user, pairs):
    problems, session = user.panel(ProblemList), user.bench.session
    user.press(Key.Key_F4)
    user.wait()
    assert rows(problems) == ["5  Tagged differently\nN → A  “<b>”"]
    assert (session.index, lit(user)) == (4, (["N"], ["A"]))
    user.press(Key.Key_Up, ALT)
    click_row(user, problems.view, 0)
    assert (session.index, lit(user)) == (4, (["N"], ["A"]))
    session.edit_pair("Mend", replace(session.corpus[0], id=session.pair.id))
    user.wait()
    assert (problems.summary.text(), lit(user)) == ("No problems", ([], []))
    user.choose("Undo")
    user.wait()
    assert problems.summary.text() == "1 problem"
    session.edit_pair("Exclude", replace(session.pair, status=Status.EXCLUDED))
    assert rows(problems) == []


def test_commands_act_on_all_selected_pairs_in_one_step(user, pairs):
    session = user.bench.session
    click_row(user, pairs.view, 1)
    click_row(user, pairs.view, 3, SHIFT)
    click_row(user, pairs.view, 2, CONTROL)
    assert pairs.position.text().endswith("2 selected")
    user.press(Key.Key_X)
    assert [n for n, pair in enumerate(session.corpus) if not pair.teaches] == [1, 3]
    user.press(Key.Key_A)
    assert (pairs.progress.text(), list(session.chosen)) == ("2 of 5 accepted", [4])
    click_row(user, pairs.view, 2, SHIFT)
    user.choose("Delete Pair")
    assert (len(session.corpus), list(session.chosen), len(session.document.done)) == (2, [1], 3)


def test_a_corpus_reopens_at_the_pair_where_it_was_left(user, pairs):
    path = user.bench.session.document.path
    click_row(user, pairs.view, 3)
    user.open("sample:aux-fronting")
    assert user.bench.session.index == 0
    user.open(path)
    assert pairs.position.text() == "Pair 4 of 5" and not user.shell.isWindowModified()


def test_a_right_to_left_sentence_is_listed_from_the_right(user, corpus_file):
    user.open(corpus_file(swap("גשם", "יורד"), swap("rain", "falls")))
    view, directions = user.panel(PairList).view, []
    for row in (0, 1):
        option = QStyleOptionViewItem()
        view.itemDelegate().initStyleOption(option, view.model().index(row))
        directions.append(option.direction.name)
    assert directions == ["RightToLeft", "LeftToRight"]


def test_crossing_links_are_one_problem_a_pair_and_belong_to_the_grammar_s_layer(user, corpus_file):
    source = "(S@1 (NP@2 (A@3 old) (N@4 owls)) (V@5 hunt))"
    user.open(corpus_file((source, "(S@1 (A@3 alte) (N@4 Eulen) (VP@2 (V@5 jagen)))")))
    problems = user.panel(ProblemList)
    user.shell.reveal("Problems")
    user.wait()
    assert rows(problems) == []
    user.choose("Grammar’s Layer")
    assert [row.partition("\n")[0] for row in rows(problems)] == ["1  Crossing links (3)"]

import os
from dataclasses import replace

import pytest
from PyQt6.QtCore import Qt, QTimer
from PyQt6.QtWidgets import QApplication, QLineEdit

from dotgui.corpus import Corpus, Side, Status
from dotgui.corpus.dependency_edits import set_head
from dotgui.corpus.rebuilding import reprojected
from dotgui.formats.penn.brackets import format_tree, parse_pair
from dotgui.gui.dialogs import Button
from dotgui.gui.document import Document
from dotgui.gui.parsing.offer import Offer
from dotgui.parsing.names import awaits_agreement
from dotgui.review.problems import Kind, examine
from tests.parsing.treebanks import arcs, translations

RIGHT = translations(1, seed=5)[0]


def spoiled(pair):
    words = list(pair.source.words)
    words[0], words[3] = replace(words[0], head=4), replace(words[3], edge="wrong")
    return replace(pair, id="new", source=reprojected(pair.source, words))


def show(user, pair, accepted=12, **settings):
    taught = (replace(other, status=Status.ACCEPTED) for other in translations(accepted))
    user.bench.session.open(Document(Corpus((pair, *taught), settings=settings)))


def in_dialog(user, command, act):
    """Run a command, and do `act` in the dialog that it opens."""
    done, timer = [], QTimer()

    def look():
        if dialog := QApplication.activeModalWidget():
            timer.stop()
            try:
                done.append(act(dialog))
            finally:
                dialog.reject()

    timer.timeout.connect(look)
    timer.start(10)
    user.choose(command)
    user.wait()
    timer.stop()
    return done[0]


def test_a_suggested_tree_is_taken_whole_in_one_undo_step(user):
    show(user, pair := spoiled(RIGHT))

    def take(dialog):
        assert not dialog.some.isEnabled()
        dialog.whole.click()
        return [dialog.table.item(row, 0).text() for row in range(dialog.table.rowCount())]

    assert sorted(in_dialog(user, "Suggest Source Tree", take)) == sorted(
        pair.source.words[place].form for place in (0, 3)
    )
    assert arcs(user.bench.session.pair.source) == arcs(RIGHT.source)
    assert user.bench.session.pair.links == pair.links
    user.choose("Undo")
    assert user.bench.session.pair is pair


def test_one_arc_is_taken_and_the_users_own_arc_is_never_offered(user):
    show(user, set_head(spoiled(RIGHT), Side.SOURCE, 7, 2, "mine"), accepted=4)

    def take(dialog):
        rows = {dialog.table.item(row, 0).text(): row for row in range(dialog.table.rowCount())}
        assert "." not in rows
        dialog.table.setCurrentCell(rows["the"], 0)
        user.qtbot.keyClick(dialog.table, Qt.Key.Key_Space)
        dialog.some.click()

    in_dialog(user, "Suggest Source Tree", take)
    found = arcs(user.bench.session.pair.source)
    assert (found[0], found[3], found[6]) == ((2, "det"), (3, "wrong"), (2, "mine"))


def test_a_parser_that_the_corpus_names_runs_only_if_the_user_agrees(user, monkeypatch):
    monkeypatch.setattr(os, "environ", os.environ.copy())
    show(user, replace(RIGHT, id="new"), accepted=3, parser="udpipe:theirs")
    with user.answering(Button.Cancel) as messages:
        user.choose("Suggest Target Tree")
    assert "udpipe:theirs" in messages[0]
    assert awaits_agreement("udpipe:theirs")

    def choose(dialog):
        field = dialog.findChildren(QLineEdit)[0]
        field.setText("nonsense")
        assert not dialog.ok.isEnabled()
        field.setText("dependencies")
        dialog.ok.click()
        dialog.reject = lambda: None

    in_dialog(user, "Choose Parser", choose)
    assert user.bench.session.corpus.settings["parser"] == "dependencies"
    assert not awaits_agreement("udpipe:theirs")


def test_problems_has_the_arc_that_the_other_side_speaks_against():
    (problem,) = (p for p in examine(spoiled(RIGHT)).problems if p.kind is Kind.HEADS)
    assert (problem.source, problem.target) == ((1, 4), (1, 2))


@pytest.mark.parametrize("whole", [True, False])
def test_phrases_are_taken_too_and_function_tags_and_links_stay(whole):
    pair = parse_pair("(S (NP-SBJ@1 (N a)) (X (V b) (D c)) (N d))", "(S (NP@1 (N a)))")
    new = parse_pair("(S (NP (N a)) (VP (V b) (NP (D c) (N d))))", "(S x)").source
    offer = Offer(pair, Side.SOURCE, new)
    taken = (
        offer.whole() if whole else offer.taking(d for d in offer.differences if d.theirs == "NP")
    )
    rest = "(V b) (NP (D c) (N d))"
    assert format_tree(taken.source) == f"(S (NP-SBJ (N a)) {f'(VP {rest})' if whole else rest})"
    assert taken.links == pair.links

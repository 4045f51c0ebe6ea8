"""Understanding a result: its steps, its changes of rank, and the grammar behind it."""

import math
import threading
from dataclasses import replace

import pytest
from PyQt6.QtCore import Qt

from dotgui.corpus import Status
from dotgui.gui.grammar.browser import GrammarBrowser
from dotgui.gui.transform import candidate_trees
from dotgui.gui.transform.derivation import DerivationPanel
from dotgui.model.model import Model
from tests.gui.transform.gestures import click_cell, column, outweigh

Key, LEFT = Qt.Key, Qt.MouseButton.LeftButton
CTRL = Qt.KeyboardModifier.ControlModifier
CTRL_SHIFT = CTRL | Qt.KeyboardModifier.ShiftModifier


def show_finest_derivation(user):
    panel, derivations = user.panel(DerivationPanel), user.bench.trial.derivations
    assert panel.derivations.count() == len(derivations) > 1
    for _ in range([len(derivation.fragments) for derivation in derivations].index(3)):
        panel.derivations.setFocus()
        user.press(Key.Key_Down)
    assert column(panel.table, 0)[3:] == ["Product"]
    return panel


def test_each_step_of_another_derivation_is_lit_in_the_trees(user, greetings):
    panel, view = show_finest_derivation(user), user.shell.docks[candidate_trees.TITLE].widget()
    assert not view.viewport().visibleRegion().isEmpty()
    assert not panel.visibleRegion().isEmpty()

    def lit():
        source, target = view.scene().emphasised
        nodes = [view.pair.source.nodes[n] for n in source]
        nodes += [view.pair.target.nodes[n] for n in target]
        return [getattr(node, "form", node.label) for node in nodes]

    for expected in (["S", "S"], ["hi", "salut"], ["Ada", "Ada"], []):
        user.press(Key.Key_BracketRight, Qt.KeyboardModifier.AltModifier)
        assert lit() == expected
    user.press(Key.Key_BracketLeft, Qt.KeyboardModifier.AltModifier)
    assert (lit(), panel.table.currentRow()) == (["Ada", "Ada"], 2)


def test_clicks_open_the_pairs_of_a_fragment_in_turn(user, greetings):
    panel = show_finest_derivation(user)
    assert column(panel.table, 2) == ["1 +2", "1 +1", "1 +1", ""]
    panel.table.scrollToBottom()
    for index in (0, 2):
        click_cell(user, panel.table, 2, 2)
        assert user.bench.session.index == index
    user.press(Key.Key_Return)
    assert user.bench.session.index == 0


def test_a_correction_marks_what_rose_and_fell_until_the_next_query(user, greetings):
    table = user.try_panel.table
    assert table.isColumnHidden(4)
    outweigh(user, 2)
    assert column(table, 4) == ["▲ from 2", "▼ from 1"]
    assert not table.isColumnHidden(4)
    user.type_sentence("hi Ada")
    user.wait()
    assert table.isColumnHidden(4)


def test_a_candidate_that_an_edit_brings_is_new(user, greetings):
    session = user.bench.session
    session.edit_pair("Exclude", replace(session.pair, status=Status.EXCLUDED))
    session.edit("Drop", replace(session.corpus, pairs=session.corpus.pairs[:1]))
    assert user.candidates() == []
    session.undo()
    user.wait()
    assert column(user.try_panel.table, 4) == ["new", "new"]


def test_a_note_leaves_the_chosen_candidate_alone(user, greetings):
    click_cell(user, user.try_panel.table, 1, 0)
    user.bench.session.edit_pair("Note", replace(user.bench.session.pair, note="odd"))
    user.wait()
    assert user.try_panel.table.currentRow() == 1


def test_choosing_a_candidate_does_not_restart_the_ranker(user, greetings, monkeypatch, qtbot):
    trainings, gate, transform = [], threading.Event(), Model.transform

    def held(self, text, *, quick, progress, **options):
        if not quick:
            trainings.append(text)
            while not gate.wait(0.005):
                progress("Training", 0, 0)
        return transform(self, text, **options)

    monkeypatch.setattr(Model, "transform", held)
    monkeypatch.setattr(Model, "is_trained", lambda *_: False)
    user.type_sentence("hi Ada")
    qtbot.waitUntil(lambda: bool(trainings))
    user.try_panel.table.setFocus()
    user.press(Key.Key_Down)
    assert user.bench.trial.derivation.pair.target.sentence == "coucou Ada"
    gate.set()
    user.wait()
    assert (len(trainings), user.try_panel.table.currentRow()) == (1, 1)


@pytest.mark.parametrize("reverse", [False, True])
def test_a_candidate_is_added_the_right_way_round(user, greetings, reverse):
    session, before = user.bench.session, user.bench.session.corpus
    if reverse:
        user.press(Key.Key_R, CTRL)
    user.type_sentence("coucou <b>" if reverse else "hi <b>")
    click_cell(
        user,
        user.try_panel.table,
        user.candidates().index("hi <b>" if reverse else "coucou <b>"),
        0,
    )
    user.press(Key.Key_A, CTRL_SHIFT)
    pair = session.pair
    assert (session.index, pair.source.sentence, pair.target.sentence) == (
        3,
        "hi <b>",
        "coucou <b>",
    )
    assert user.ends("hi", "coucou") in {link.ends for link in pair.links}
    user.choose("Undo")
    assert session.corpus is before


def test_the_grammar_is_listed_only_on_show_and_leads_to_its_pairs(user, greetings):
    browser = user.panel(GrammarBrowser)
    rows = browser.rules.model()
    assert rows.stringList() == []
    user.press(Key.Key_G, CTRL)
    user.wait()
    assert rows.stringList()[0] == "3×  S(V@1 N@2)\n→ S(V@1 N@2)"
    user.qtbot.keyClicks(browser.filter, "SALUT")
    assert rows.stringList() == ["2×  V(“hi”)\n→ V(“salut”)"]
    user.wait()
    assert browser.deciding.toPlainText().startswith("Minimal pair; 1 other with this left side.")
    examples = browser.examples
    assert examples.model().stringList() == ["1  hi Ada", "2  hi <b>"]
    second = examples.visualRect(examples.model().index(1)).center()
    user.qtbot.mouseClick(examples.viewport(), LEFT, pos=second)
    assert user.bench.session.index == 1


def test_a_sample_offers_its_sentences(user, greetings):
    assert not user.try_panel.examples.isVisible()
    user.open("sample:aux-fronting")
    assert user.try_panel.examples.isVisible()
    user.try_panel.examples.menu().actions()[1].trigger()
    assert user.candidates()[0] == "is John happy"


def test_the_figures_of_a_derivation_multiply_to_its_total(user, greetings):
    user.bench.session.edit("Transfer", replace(user.bench.session.corpus, settings={}))
    user.type_sentence("hi Bo")
    user.wait()
    table = user.panel(DerivationPanel).table
    *factors, total = (float(text.replace("−", "-")) for text in column(table, 1))
    assert column(table, 0)[-2:] == ["The input, with this parse", "Product"]
    assert math.prod(factors) == pytest.approx(total, rel=0.02)

"""Trying a sentence: candidates, their trees and derivations, and the worker behind them."""

import math
import subprocess
import sys
import threading

import pytest
from PyQt6.QtCore import QPoint, Qt
from PyQt6.QtWidgets import QMessageBox

from dotgui.gui.canvas.scene import rectangle
from dotgui.gui.frame.status_bar import Activity
from dotgui.gui.transform import candidate_trees
from dotgui.gui.transform.derivation import DerivationPanel
from dotgui.gui.transform.probabilities import probability_text, share_text
from dotgui.model.model import Model


@pytest.fixture
def gate(monkeypatch):
    """Holds each transformation, which keeps reporting progress, until the gate is set."""
    gate, transform = threading.Event(), Model.transform

    def held(self, text, *, progress, **options):
        while not gate.wait(0.005):
            progress("Parsing", 1, 4)
        return transform(self, text, progress=progress, **options)

    monkeypatch.setattr(Model, "transform", held)
    gate.set()
    return gate


def test_a_sample_opens_with_a_sentence_tried_and_the_direction_switches(user, qtbot):
    user.open("sample:aux-fronting")
    assert user.candidates()[0] == "is Mary who is sleeping happy"
    qtbot.mouseClick(user.try_panel.direction, Qt.MouseButton.LeftButton)
    assert user.try_panel.direction.text() == "question → declarative"
    user.type_sentence("is Mary who is sleeping happy")
    assert user.candidates()[0] == "Mary who is sleeping is happy"


def test_the_chosen_candidate_shows_its_trees_and_its_derivation(user, corpus_file, qtbot):
    usual, rare = (("(S@1 (V hi))", f"(S@1 (V {word}))") for word in ("salut", "coucou"))
    user.open(corpus_file(usual, usual, usual, rare))
    user.type_sentence("hi")
    assert user.candidates() == ["salut", "coucou"]
    table = user.try_panel.table
    assert [table.item(row, 2).text() for row in (0, 1)] == ["75.0%", "25.0%"]
    second = table.visualItemRect(table.item(1, 0)).center()
    qtbot.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=second)
    user.wait()
    assert "coucou" in user.drawn_text(user.shell.docks[candidate_trees.TITLE].widget())
    steps = user.panel(DerivationPanel).table
    cells = [steps.item(0, column).text() for column in range(3)]
    assert cells == ["(S (V hi))\n→ (S (V coucou))", "0.25", "4"]


def test_a_bracketed_tree_can_be_tried(user, mislinked):
    user.open(mislinked)
    user.type_sentence("(S (NP Paul) (VP (V sees) (NP Anne)))")
    assert user.candidates() == ["Paul voit Anne"]


def test_a_sentence_without_candidates_says_why(user, mislinked):
    user.open(mislinked)
    user.type_sentence("Anne sees zebras")
    assert user.candidates() == []
    assert user.try_panel.problem.isVisible()
    assert "zebras" in user.try_panel.problem.text()


def test_a_newer_sentence_replaces_one_still_being_parsed(user, mislinked, gate):
    user.open(mislinked)
    results = []
    user.bench.trial.result_changed.connect(lambda: results.append(user.bench.trial.result))
    gate.clear()
    user.type_sentence("Anne sees Paul")
    user.type_sentence("Paul sees Anne")
    gate.set()
    assert user.candidates() == ["Paul voit Anne"]
    assert len(results) == 1


def test_the_window_pans_during_a_parse_which_can_be_cancelled(user, mislinked, gate, qtbot):
    user.open(mislinked)
    gate.clear()
    user.type_sentence("Anne sees Paul")
    activity = user.panel(Activity)
    qtbot.waitUntil(lambda: activity.label.text() == "Parsing…", timeout=60_000)
    user.view.set_zoom(5)
    before = user.node("source", "John")
    user.drag(QPoint(40, 0))
    assert user.node("source", "John") == before + QPoint(40, 0)
    qtbot.mouseClick(activity.cancel, Qt.MouseButton.LeftButton)
    assert not activity.isVisible()
    assert "Cancelled" in user.try_panel.problem.text()
    gate.set()
    user.type_sentence("Anne sees Paul")
    assert user.candidates() == ["Anne voit Paul"]


def test_an_error_in_the_worker_is_shown_and_the_window_lives_on(user, mislinked, monkeypatch):
    user.open(mislinked)
    with monkeypatch.context() as patch, user.answering(QMessageBox.StandardButton.Ok) as messages:
        patch.setattr(Model, "transform", lambda *_, **__: 1 / 0)
        user.type_sentence("Anne sees Paul")
    assert "ZeroDivisionError" in messages[0]
    user.type_sentence("Anne sees Paul")
    assert user.candidates() == ["Anne voit Paul"]


def test_the_window_starts_without_the_heavy_libraries():
    check = "import sys, dotgui.gui.app; print({'numba', 'nltk', 'numpy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", check], text=True).strip() == "set()"


def test_tiny_probabilities_and_shares_are_not_rounded_away():
    assert probability_text(-1000) == "5.08e−435"
    assert probability_text(math.log(9.999e-5)) == "1.00e−4"
    assert [share_text(share) for share in (1e-9, 0.9999, 1)] == ["<0.1%", ">99.9%", "100.0%"]


def test_no_model_is_trained_until_the_user_types(user, mislinked, monkeypatch):
    asked, model_of = [], user.bench.models.model_of
    monkeypatch.setattr(user.bench.models, "model_of", lambda *a: asked.append(a) or model_of(*a))
    user.open(mislinked)
    user.click(user.node("source", "misses"))
    user.click(user.node("target", "manque"), Qt.KeyboardModifier.ControlModifier)
    user.choose("Accept and Next")
    user.wait()
    assert not asked
    user.qtbot.keyClicks(user.try_panel.field, "A")
    user.wait()
    assert asked


def test_of_candidate_trees_that_do_not_fit_the_result_is_in_sight(user, corpus_file):
    source, target = (" ".join(f"(N {letter * 4}{n})" for n in range(7)) for letter in "ab")
    user.open(corpus_file((f"(S@1 {source})", f"(S@1 {target})")))
    user.choose("Try This Pair")
    user.wait()
    view = user.shell.docks[candidate_trees.TITLE].widget()
    sight = view.mapToScene(view.viewport().rect()).boundingRect()
    source, target = (rectangle(tree.bounds) for tree in view.pair_layout.trees.values())
    assert sight.contains(target) and not sight.contains(source)

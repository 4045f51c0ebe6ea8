import multiprocessing
from dataclasses import replace

import pytest
from PyQt6.QtCore import QPoint, Qt
from PyQt6.QtWidgets import QDialog

from dotgui import save
from dotgui.gui.canvas.pair_view import PairView
from dotgui.gui.evaluation.panel import EvaluationPanel
from tests.evaluation.corpora import NAMES, sleepers
from tests.gui.conftest import PATIENCE_MS
from tests.linked_corpora import corpus_of


@pytest.fixture
def panel(user, tmp_path):
    save(sleepers([*NAMES[:-1], "<b>Di</b>"]), tmp_path / "all.dotgui")
    user.open(tmp_path / "all.dotgui")
    user.choose("Evaluate")
    panel = user.panel(EvaluationPanel)
    yield panel
    panel.stop()


def press(user, panel):
    user.qtbot.mouseClick(panel.button, Qt.MouseButton.LeftButton)


def evaluate(user, panel):
    press(user, panel)
    user.qtbot.waitUntil(lambda: panel.button.text() == "Evaluate", timeout=PATIENCE_MS)


def click_first_miss(user, panel):
    user.qtbot.mouseClick(panel.misses.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(15, 10))


def test_folds_give_measures_a_curve_and_misses_that_open_their_pairs(user, panel):
    panel.form.folds.setValue(2)
    evaluate(user, panel)
    assert [cell.text() for cell in panel.measures.cells[0]] == ["Exact, %", "66.7", "30.0 – 90.3"]
    assert [point.training_size for point in panel.curve.points] == [1, 1, 2, 3]
    assert {"Training pairs", "Right, %"} <= user.drawn_text(panel.curve)
    assert "is <b>Di</b> asleep" in panel.misses.toPlainText()
    click_first_miss(user, panel)
    assert "Cy" in user.drawn_text()

    session = user.bench.session
    assert not panel.stale.isVisible()
    session.edit_pair("Unlink", replace(session.pair, links=()))
    assert panel.stale.isVisible()
    user.choose("Undo")
    assert not panel.stale.isVisible()


def test_a_test_file_has_its_wrong_words_marked_and_its_pairs_shown(user, panel, tmp_path):
    test = corpus_of("(S (NP Ann) (V is) (A asleep))", "(Q (V Is) (NP she) (A asleep))")
    save(test, tmp_path / "test.dotgui")
    panel.form.curve.setChecked(False)
    with user.answering(tmp_path / "test.dotgui"):
        user.qtbot.keyClick(panel.form.split, Qt.Key.Key_Down)
    evaluate(user, panel)
    document = panel.misses.document()
    blocks = [document.findBlockByNumber(n) for n in range(document.blockCount())]
    marked = [
        block.text()[run.start : run.start + run.length]
        for block in blocks
        for run in block.textFormats()
        if run.format.fontUnderline()
    ]
    assert marked == ["she", "Ann"]
    assert not panel.curve.isVisible()
    click_first_miss(user, panel)
    assert "she" in user.drawn_text(panel.findChild(QDialog).findChild(PairView))


def test_a_run_leaves_the_try_field_free_and_can_be_cancelled(user, panel):
    press(user, panel)
    assert not user.bench.worker.busy
    user.qtbot.waitUntil(lambda: bool(multiprocessing.active_children()), timeout=PATIENCE_MS)
    press(user, panel)
    assert panel.message.text() == "Cancelled."
    assert not multiprocessing.active_children()


def test_a_corpus_too_small_to_split_is_explained(user, panel, tmp_path):
    save(sleepers(["Ann"]), tmp_path / "one.dotgui")
    user.open(tmp_path / "one.dotgui")
    evaluate(user, panel)
    assert "too few pairs" in panel.message.text()

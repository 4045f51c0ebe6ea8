import pytest
from PyQt6.QtCore import Qt, QTimer
from PyQt6.QtWidgets import QApplication, QMessageBox, QPushButton

from dotgui.gui.induction.bracket_hypotheses import HypothesisPanel
from dotgui.gui.induction.sentences_dialog import SentencesDialog
from tests.gui.conftest import PATIENCE_MS

LEFT = Qt.MouseButton.LeftButton
TABLE = "English\tFrench\nPaul sees Anne\tPaul voit Anne\nalone\nMary sees John\tMary voit John\n"


@pytest.fixture
def fill(user, tmp_path):
    """Types the name of a table into the open dialog, and waits for the preview."""

    def run(table=TABLE):
        (tmp_path / "pairs.tsv").write_text(table)
        dialog = user.panel(SentencesDialog)
        user.qtbot.keyClicks(dialog.fields[0], str(tmp_path / "pairs.tsv"))
        user.qtbot.waitUntil(dialog.make_button.isEnabled, timeout=PATIENCE_MS)
        return dialog

    return run


def make(user, dialog):
    with user.qtbot.waitSignal(dialog.accepted, timeout=PATIENCE_MS):
        user.qtbot.mouseClick(dialog.make_button, LEFT)
    user.wait()


def test_the_welcome_page_leads_to_an_unsaved_corpus_of_the_sentences(user, fill):
    buttons = user.shell.findChildren(QPushButton)
    user.qtbot.mouseClick(next(b for b in buttons if "from Sentences" in b.text()), LEFT)
    dialog = fill()
    assert dialog.table.item(1, 1).text() == "Mary voit John"
    assert "row 3 has one sentence only" in dialog.faults.toPlainText()
    assert not dialog.options.adding.isVisible()
    make(user, dialog)
    assert user.view.pair.target.sentence == "Paul voit Anne"
    assert user.bench.session.corpus.target_name == "French"
    assert user.bench.session.document.modified


def test_pairs_join_the_open_corpus_with_its_labels_as_one_undo_step(user, fill, mislinked):
    user.open(mislinked)
    before = user.bench.session.corpus
    user.choose("New Corpus from Sentences")
    dialog = fill()
    user.qtbot.keyClick(dialog.options.adding, Qt.Key.Key_Space)
    user.qtbot.waitUntil(dialog.make_button.isEnabled, timeout=PATIENCE_MS)
    make(user, dialog)
    assert [pair.id for pair in user.bench.session.corpus] == ["1", "2", "3", "4"]
    assert user.view.pair.source.root.label == "S"
    user.choose("Undo")
    assert user.bench.session.corpus is before


def test_sentences_that_reparsing_leaves_out_are_reported_at_the_end(user, fill):
    long = " ".join(f"w{number}" for number in range(41))
    user.choose("New Corpus from Sentences")
    dialog = fill(f"{TABLE}{long}\t{long}\n")
    dialog.options.reparsing.setValue(1)
    make(user, dialog)
    box = user.panel(QMessageBox)
    assert box.isVisible() and box.text().startswith("Reparsing stopped at its limit of 40 words")
    assert len(user.bench.session.corpus) == 3
    box.accept()


def test_escape_stops_the_making_and_then_closes_the_dialog(user, fill):
    user.choose("New Corpus from Sentences")
    dialog = fill()
    user.qtbot.mouseClick(dialog.make_button, LEFT)
    assert dialog.progress.isVisible()
    user.qtbot.keyClick(dialog, Qt.Key.Key_Escape)
    assert dialog.make_button.isEnabled() and not dialog.progress.isVisible()
    user.qtbot.keyClick(dialog, Qt.Key.Key_Escape)
    assert not dialog.isVisible() and not user.bench.session.corpus.pairs


def test_unsaved_work_is_not_replaced_without_asking(user, fill, mislinked):
    user.open(mislinked)
    user.choose("Duplicate Pair")
    user.choose("New Corpus from Sentences")
    dialog, asked = fill(), []

    def refuse():
        if isinstance(box := QApplication.activeModalWidget(), QMessageBox):
            asked.append(box.text())
            user.qtbot.mouseClick(box.button(QMessageBox.StandardButton.Cancel), LEFT)

    timer = QTimer()
    timer.timeout.connect(refuse)
    timer.start(10)
    user.qtbot.mouseClick(dialog.make_button, LEFT)
    user.qtbot.waitUntil(lambda: bool(asked), timeout=PATIENCE_MS)
    timer.stop()
    assert dialog.isVisible() and len(user.bench.session.corpus) == 3
    dialog.reject()


def test_a_label_is_merged_into_another_throughout_as_one_undo_step(user, mislinked):
    user.open(mislinked)
    before, remarks = user.bench.session.corpus, []
    user.click(user.node("source", "VP"))

    def answer():
        dialog = QApplication.activeModalWidget()
        user.qtbot.keyClicks(dialog.focusWidget(), "PP")
        remarks.append(dialog.message.text())
        user.qtbot.mouseClick(dialog.ok, LEFT)

    QTimer.singleShot(0, answer)
    user.choose("Rename Label Throughout")
    assert remarks == ["This renames 4 nodes. It merges “VP” with the 1 node labelled “PP”."]
    assert "VP" not in user.drawn_text()
    assert [pair.links for pair in user.bench.session.corpus] == [pair.links for pair in before]
    user.choose("Undo")
    assert user.bench.session.corpus is before


def test_hypotheses_are_marked_against_the_tree_and_light_their_words(user, corpus_file):
    trees = [
        "(S (NP (D the) (N cat)) (VP (V eats) (N fish)))",
        "(S (NP (D a) (N dog)) (VP (V eats) (N fish)))",
        "(S (NP (D the) (N boy)) (VP (V likes) (N fish)))",
    ]
    user.open(corpus_file(*zip(trees, trees, strict=True)))
    user.press(
        Qt.Key.Key_H, Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier
    )
    table = user.panel(HypothesisPanel).table
    user.qtbot.waitUntil(lambda: table.rowCount() > 0, timeout=PATIENCE_MS)
    rows = {table.item(row, 0).text(): row for row in range(table.rowCount())}
    assert table.item(rows["the cat"], 2).text() == "✓ chosen, as NP"
    assert table.item(rows["cat eats"], 2).text() == "crosses “the cat”"
    place = table.visualItemRect(table.item(rows["cat eats"], 0)).center()
    user.qtbot.mouseClick(table.viewport(), LEFT, pos=place)
    lit = {user.place("source", word).node for word in ("cat", "eats")}
    assert user.view.scene().emphasised == (lit, set())

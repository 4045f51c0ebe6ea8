"""Comparing the open corpus with another annotation, and settling the differences."""

import pytest
from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QGraphicsSimpleTextItem, QMessageBox, QToolButton

from dotgui.corpus import Corpus, Origin
from dotgui.formats import save
from dotgui.formats.penn.brackets import parse_pair
from dotgui.gui.comparison.panel import ComparisonPanel

SWAPPED = (
    "(S@1 (NP@2 John) (VP (V misses) (NP@3 Mary)))",
    "(S@1 (NP@3 Mary) (VP (V manque) (PP (P à) (NP@2 John))))",
)
FLAT = ("(S@1 (NP@2 Anne) (V sees) (NP@3 Paul))", "(S@1 (NP@2 Anne) (VP (V voit) (NP@3 Paul)))")


def compare_with(user, *answers):
    with user.answering(*answers) as messages:
        user.choose("Compare With")
        user.wait()
    return messages


@pytest.fixture
def panel(user, mislinked, tmp_path):
    """Their pairs stand in the other order."""
    save(Corpus((parse_pair(*FLAT, "1"), parse_pair(*SWAPPED, "2"))), tmp_path / "theirs.dotgui")
    user.open(mislinked)
    compare_with(user, tmp_path / "theirs.dotgui")
    return user.panel(ComparisonPanel)


def figure(panel, title):
    table = panel.measures
    return next(
        table.item(row, 1).text()
        for row in range(table.rowCount())
        if table.item(row, 0).text() == title
    )


def test_the_differences_are_measured_listed_and_drawn(user, panel):
    assert panel.summary.text() == "5 differences to settle in 2 pairs."
    assert (figure(panel, "F"), figure(panel, "Bracket recall")) == ("66.7", "75.0")
    assert {"M", "T"} <= user.drawn_text()
    user.choose("Facing")
    assert {"M", "T"} <= user.drawn_text()
    user.choose("Stop Comparing")
    assert not {"M", "T"} & user.drawn_text()


def test_taking_all_by_keyboard_ends_in_agreement_and_each_can_be_undone(user, panel):
    user.press(Qt.Key.Key_F7)
    for _ in range(5):
        user.press(Qt.Key.Key_F9)
    assert panel.summary.text() == "Nothing to settle in 2 pairs."
    assert figure(panel, "F") == "100.0"
    assert not user.action("Take Theirs").isEnabled()
    assert [k.origin for k in user.bench.session.corpus[0].links].count(Origin.USER) == 2
    user.choose("Undo")
    assert panel.summary.text() == "1 difference to settle in 2 pairs."
    assert "M" in user.drawn_text()


def test_a_sign_is_clicked_and_mine_is_kept(user, panel):
    texts = (i for i in user.view.items() if isinstance(i, QGraphicsSimpleTextItem))
    sign = next(item for item in texts if item.text() == "T")
    user.click(user.view.mapFromScene(sign.sceneBoundingRect().center()))
    assert panel.explanation.text().startswith("Link only theirs")
    ends = panel.chosen.ends
    keep = next(b for b in panel.findChildren(QToolButton) if b.text() == "Keep Mine")
    user.qtbot.mouseClick(keep, Qt.MouseButton.LeftButton)
    assert user.bench.session.corpus[0].removed == {ends}
    assert panel.summary.text() == "4 differences to settle in 2 pairs, 1 kept as mine."
    assert figure(panel, "F") == "66.7"


def test_opening_another_corpus_ends_the_comparison(user, panel):
    user.open("sample:aux-fronting")
    assert not panel.rows
    assert not user.action("Stop Comparing").isEnabled()


@pytest.mark.parametrize("whole", [False, True])
def test_their_links_may_come_alone_or_after_their_treebanks(user, tmp_path, whole):
    texts = {"s.mrg": "(S (N a) (V b))", "t.mrg": "(S (N c) (V d))", "m": "0-0 1-1", "o": "0-0"}
    source, target, mine, theirs = paths = [tmp_path / name for name in texts]
    for path in paths:
        path.write_text(texts[path.name] + "\n")
    user.open(source, target, mine)
    compare_with(user, *(source, target, QMessageBox.StandardButton.Yes) * whole, theirs)
    assert figure(user.panel(ComparisonPanel), "Recall") == "50.0"

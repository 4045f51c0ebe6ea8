"""Pairs are readable as they open, and can be zoomed, panned and folded."""

from dataclasses import replace
from itertools import combinations

import pytest
from PyQt6.QtCore import QPoint, Qt
from PyQt6.QtGui import QColor, QPalette
from PyQt6.QtWidgets import QApplication, QGraphicsSimpleTextItem

import dotgui
from dotgui.corpus import Corpus, Pair
from dotgui.formats.penn.brackets import parse_tree
from dotgui.gui.canvas.inspector import Inspector
from dotgui.gui.canvas.legend import Legend
from dotgui.gui.canvas.pair_view import READABLE_ZOOM
from dotgui.gui.canvas.sentence_strip import SentenceStrip
from dotgui.gui.document import Document
from dotgui.gui.review.pair_list import PairList


def text_items(view):
    return [item for item in view.items() if isinstance(item, QGraphicsSimpleTextItem)]


def colour_beside(user, side, name):
    """The colour of a node's plate, just inside its edge."""
    box = user.view.pair_layout.box(user.place(side, name))
    point = user.view.mapFromScene(box.left + 2, box.centre.y)
    return user.view.viewport().grab().toImage().pixelColor(point)


@pytest.fixture
def long_pair(corpus_file):
    words = " ".join(f"(N@{number + 3} word{number})" for number in range(60))
    return corpus_file((f"(S@1 (NP@2 {words}) (V goes))", f"(SQ@1 (V va) (NP@2 {words}))"))


def test_a_long_pair_opens_folded_and_a_double_click_unfolds_it(user, long_pair, qtbot):
    user.open(long_pair)
    assert READABLE_ZOOM <= user.view.zoom <= user.view.whole_zoom
    assert "N" not in user.drawn_text()
    before = user.node("source", "NP")
    triangle = before + QPoint(0, 20)
    qtbot.mouseDClick(user.view.viewport(), Qt.MouseButton.LeftButton, pos=triangle)
    assert {"N", "word59"} <= user.drawn_text()
    assert abs(user.node("source", "NP").x() - before.x()) < 20
    user.choose("Fold Shared")
    assert "N" not in user.drawn_text()


def test_zoom_pan_and_fit(user, long_pair):
    user.open(long_pair)
    user.choose("Unfold All")
    assert user.view.zoom == READABLE_ZOOM
    user.choose("Zoom In")
    assert user.view.zoom > READABLE_ZOOM
    before = user.node("source", "goes")
    user.drag(QPoint(-60, 0))
    assert user.node("source", "goes") == before + QPoint(-60, 0)
    user.choose("Fit")
    for place in (("source", "word0"), ("target", "word59")):
        assert user.view.viewport().rect().contains(user.node(*place))


def test_hovering_over_a_node_lights_up_its_partner(user, mislinked, qtbot):
    user.open(mislinked)
    qtbot.mouseMove(user.view.viewport(), QPoint(2, 2))
    before = {name: colour_beside(user, "target", name) for name in ("Mary", "John")}
    qtbot.mouseMove(user.view.viewport(), user.node("source", "John"))
    qtbot.waitUntil(lambda: colour_beside(user, "target", "Mary") != before["Mary"])
    assert colour_beside(user, "target", "John") == before["John"]


def test_the_drawing_follows_a_change_to_a_dark_palette(user, mislinked):
    user.open(mislinked)
    dark = QPalette(QColor("#303030"))
    user.shell.setPalette(dark)
    assert colour_beside(user, "source", "misses") == dark.base().color()
    assert all(item.brush().color().lightness() > 128 for item in text_items(user.view))


def test_markup_in_a_word_appears_as_typed(user, corpus_file):
    user.open(corpus_file(("(S@1 (X <b>hi</b>))", "(S@1 (X &amp;))")))
    user.choose("Try This Pair")
    assert user.candidates() == ["&amp;"]
    assert {"<b>hi</b>", "&amp;"} <= user.drawn_text()
    assert any("<b>" in text for text in user.drawn_text(user.panel(SentenceStrip)))


def test_an_edit_among_ten_thousand_pairs_redraws_one_row(user):
    source, target = parse_tree("(S (X a))"), parse_tree("(S (X b))")
    session = user.bench.session
    pairs = tuple(Pair(str(number), source, target) for number in range(10_000))
    session.open(Document(Corpus(pairs), "large"))
    session.go_to(9_999)
    rows, changed = user.panel(PairList).view.model(), []
    user.qtbot.waitUntil(lambda: rows.rowCount() == 10_000)
    rows.modelReset.connect(lambda: changed.append("all"))
    rows.dataChanged.connect(lambda first: changed.append(first.data()))
    session.edit_pair("Swap", session.pair.swapped())
    assert changed == ["10000  b"]


def test_every_real_pair_opens_readable_with_no_text_overlapping(user, data):
    folder = data / "wsj-questions"
    user.open(folder / "declarative.mrg", folder / "interrogative.mrg")
    session = user.bench.session
    assert len(session.corpus) == 139
    for index in range(len(session.corpus)):
        session.go_to(index)
        QApplication.processEvents()
        assert user.view.zoom >= READABLE_ZOOM
        # A font's box is taller than its letters, so that those of two lines may touch.
        boxes = [item.sceneBoundingRect().adjusted(0, 2, 0, -2) for item in text_items(user.view)]
        assert not any(a.intersects(b) for a, b in combinations(boxes, 2)), index


def test_the_longest_real_sentence_parses_while_the_window_pans(user, data):
    folder = data / "wsj-questions"
    corpus = dotgui.load(folder / "declarative.mrg", folder / "interrogative.mrg")
    longest = max(corpus, key=lambda pair: len(pair.source.words))
    few = dotgui.link(replace(corpus, pairs=(longest, *corpus.pairs[:3])))
    user.bench.session.open(Document(few))
    user.wait()
    user.choose("Unfold All")
    before = user.node("source", "S")
    user.choose("Try This Pair")
    assert user.bench.worker.busy
    user.drag(QPoint(50, 0))
    assert user.node("source", "S").x() == before.x() + 50
    assert user.candidates()[0] == longest.target.sentence


def test_ctrl_2_turns_the_trees_to_face_each_other(user, mislinked):
    user.open(mislinked)
    user.press(Qt.Key.Key_2, Qt.KeyboardModifier.ControlModifier)
    assert user.node("source", "S").x() < user.node("source", "John").x()
    assert user.node("source", "John").y() == user.node("target", "Mary").y()
    user.choose("Side by Side")
    assert user.node("source", "S").y() < user.node("source", "John").y()


def test_the_dark_theme_reaches_the_drawing_and_can_be_left(user, mislinked):
    user.open(mislinked)
    before = colour_beside(user, "source", "misses")
    user.choose("Dark Theme")
    user.wait()
    dark = colour_beside(user, "source", "misses")
    user.choose("System Theme")
    user.wait()
    assert dark.lightness() < 60
    assert colour_beside(user, "source", "misses") == before


def test_the_inspector_leaves_out_what_only_serves_to_write_xml_back(user):
    tree = replace(parse_tree("(S (N a))"), attributes=(("xml#place", "3"), ("genre", "news")))
    user.bench.session.open(Document(Corpus((Pair("1", tree, tree),)), "tiger"))
    user.shell.reveal("Inspector")
    user.wait()
    table = user.panel(Inspector)
    names = [table.item(row, 0).text() for row in range(table.rowCount())]
    assert "source genre" in names and "source xml#place" not in names


def test_the_inspector_shows_the_selected_node_and_the_legend_opens(user, mislinked):
    user.open(mislinked)
    table = user.panel(Inspector)
    assert not table.isVisible()
    user.click(user.node("source", "John"))
    user.press(Qt.Key.Key_I, Qt.KeyboardModifier.ControlModifier)
    user.wait()
    rows = [(table.item(row, 0), table.item(row, 1)) for row in range(table.rowCount())]
    shown = {name.text(): value.text() for name, value in rows if value}
    assert (shown["word"], shown["target"], shown["id"]) == ("John", "NP “Mary”", "1")
    user.press(
        Qt.Key.Key_I, Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier
    )
    assert user.panel(Legend).isVisible()
    assert "made by you" in user.drawn_text(user.panel(Legend))


def test_emphasis_unfolds_what_hides_a_node_and_lights_it(user, long_pair):
    user.open(long_pair)
    user.view.emphasise([user.place("source", "word30").node], [])
    assert colour_beside(user, "source", "word30") != colour_beside(user, "source", "word29")


def test_fit_shows_the_whole_of_a_very_long_pair(user, corpus_file):
    tree = f"(S@1 {' '.join(f'(N longword{number})' for number in range(150))})"
    user.open(corpus_file((tree, tree)))
    user.choose("Side by Side")
    user.choose("Fit")
    assert user.view.zoom == user.view.whole_zoom < 0.08

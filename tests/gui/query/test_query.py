"""The Query panel, and rewriting by rule."""

import pytest
from PyQt6.QtCore import QPoint, Qt

from dotgui import format_tree
from dotgui.gui.query.panel import QueryPanel
from dotgui.gui.query.preview import RewritePreview
from dotgui.gui.query.rules_dialog import RulesDialog

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def panel(user, corpus_file):
    user.open(
        corpus_file(
            ("(S@1 (N@2 owls) (V@3 hunt))", "(S@1 (N@2 Eulen) (V@3 jagen))"),
            ("(S@1 (N@2 <b>) (A@3 glow))", "(S@1 (N@2 Glühen) (V@3 leuchtet))"),
        )
    )
    return user.panel(QueryPanel)


def ask(user, panel, pattern):
    user.choose("Query")
    user.qtbot.keyClicks(panel.field, pattern)
    user.qtbot.keyClick(panel.field, Qt.Key.Key_Return)
    user.wait()


def rewrite(user, rules, use=0):
    user.choose("Rewrite by Rule")
    dialog = user.panel(RulesDialog)
    dialog.editor.setPlainText(rules)
    dialog.use.setCurrentIndex(use)
    user.qtbot.mouseClick(dialog.preview, LEFT)
    user.wait()
    return dialog, user.panel(RewritePreview)


def test_a_click_on_a_match_opens_its_pair(user, panel):
    ask(user, panel, "A => V")
    text = panel.concordance.text
    assert panel.message.text() == "1 match in 1 pair."
    assert "<b> glow\n→ Glühen leuchtet" in text.toPlainText()
    place = text.cursorRect(text.document().find("glow")).center() - QPoint(4, 0)
    user.qtbot.mouseClick(text.viewport(), LEFT, pos=place)
    assert user.bench.session.index == 1


def test_an_error_is_shown_at_its_column(user, panel):
    ask(user, panel, "S < ) N")
    assert panel.message.text().startswith("Column 5: a node should come here")
    assert panel.field.selectedText() == ")"


def test_ready_made_counts_are_charted_listed_and_exported(user, panel, tmp_path):
    user.choose("Query")
    panel.ready_made.menu().actions()[0].trigger()
    user.wait()
    chart = panel.chart
    rows = [[chart.item(row, column).text() for column in range(3)] for row in range(4)]
    assert rows == [["N", "N", "2"], ["S", "S", "2"], ["A", "V", "1"], ["V", "V", "1"]]
    with user.answering(tmp_path / "counts.csv"):
        user.qtbot.mouseClick(panel.export, LEFT)
    assert "A,V,1" in (tmp_path / "counts.csv").read_text("utf-8-sig")
    chart.setCurrentCell(2, 0)
    user.qtbot.keyClick(chart, Qt.Key.Key_Return)
    assert panel.concordance.position.text() == "1–1 of 1 with A V"


def test_others_like_the_selected_node_are_found(user, panel):
    user.click(user.node("target", "S"))
    user.choose("Find Others Like This")
    user.wait()
    assert panel.message.text() == "2 matches in 2 pairs."


def test_ticked_changes_are_one_undo_step(user, panel):
    session = user.bench.session
    before = session.corpus
    ask(user, panel, "NOUN")
    _, preview = rewrite(user, "N=n\n\nrelabel n NOUN")
    assert "source now: (S (NOUN owls) (V hunt))" in preview.details.toPlainText()
    user.qtbot.keyClick(preview.list, Qt.Key.Key_Space)
    user.qtbot.mouseClick(preview.apply, LEFT)
    user.wait()
    assert session.corpus[0] == before[0]
    assert format_tree(session.corpus[1].source) == "(S (NOUN <b>) (A glow))"
    assert session.corpus[1].links == before[1].links
    assert panel.message.text() == "2 matches in 1 pair."
    user.choose("Undo")
    assert session.corpus == before


def test_rules_make_pairs_and_are_kept_with_the_corpus(user, panel):
    rules = "N=n $+ V=v\n\nmove v $+ n"
    dialog, preview = rewrite(user, rules, use=3)
    user.qtbot.mouseClick(preview.apply, LEFT)
    assert user.bench.session.pair.target.sentence == "hunt owls"
    user.qtbot.mouseClick(dialog.keep, LEFT)
    assert user.bench.session.corpus.settings["rules"] == rules


def test_a_rule_that_never_stops_changes_nothing(user, panel):
    dialog, preview = rewrite(user, "N=n\n\nrelabel n N")
    assert "never stops" in dialog.message.text()
    assert preview is None
    assert not user.bench.session.document.modified

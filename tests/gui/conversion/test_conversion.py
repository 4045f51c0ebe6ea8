from dataclasses import replace

from PyQt6.QtCore import QTimer
from PyQt6.QtWidgets import QApplication, QComboBox

import dotgui
from dotgui import Corpus, Pair, parse_tree
from dotgui.corpus import Side, Unpaired
from dotgui.corpus.heads import SETTING
from dotgui.drawing.pair_layout import Arrangement
from dotgui.gui.review.listing import Listing
from dotgui.gui.review.pair_panel import PairList
from tests.dependency_pairs import arcs, scheme_corpus, schemes, tree


def through_dialog(user, name, fill):
    """Choose the command, let `fill` work on its dialog, and press OK."""

    def answer():
        dialog = QApplication.activeModalWidget()
        try:
            fill(dialog)
        finally:
            dialog.ok.click() if dialog.ok.isEnabled() else dialog.reject()

    QTimer.singleShot(0, answer)
    user.choose(name)
    user.wait()


def opened(user, corpus, folder):
    dotgui.save(corpus, folder / "corpus.dotgui")
    user.open(folder / "corpus.dotgui")
    return user.bench.session


def test_suggested_targets_are_listed_least_confident_first_and_undone_at_once(user, tmp_path):
    easy, expected = schemes("Mary", "slept", "Rome")
    hard = tree("Tom/X/3/x Mary/Y/3/y slept/Z/0/root")
    lone = tuple(Unpaired(Side.SOURCE, source) for source in (easy, hard))
    session = opened(user, replace(scheme_corpus(6), unpaired=lone), tmp_path)
    before, said = session.corpus, []
    through_dialog(user, "Suggest Target", lambda dialog: said.append(dialog.message.text()))
    assert said == ["It learns from 6 pairs."]
    assert arcs(session.corpus[6].target) == arcs(expected)
    assert (session.findChild(Listing).rows[:2], session.index) == ([7, 6], 7)
    assert not session.corpus.unpaired
    order, status = user.panel(PairList).order, user.shell.status_bar
    assert order.currentText() == "By confidence"
    session.go_to(6)
    assert "with a confidence of" in status.currentMessage()
    session.go_to(0)
    assert not status.currentMessage()
    order.setCurrentText("In order")
    assert session.findChild(Listing).rows[:2] == [0, 1]
    session.undo()
    assert session.corpus == before


def test_the_head_table_is_checked_previewed_kept_and_applied(user, tmp_path):
    phrases = parse_tree("(S (NP-SBJ (DT the) (NN dog)) (VP (VBD slept)))")
    session, seen = opened(user, Corpus((Pair("1", phrases, phrases),)), tmp_path), []

    def fill(dialog):
        dialog.editor.setPlainText("NP up")
        seen.append((dialog.ok.isEnabled(), dialog.message.text()[:6]))
        dialog.editor.setPlainText("NP left DT\n* right")
        dialog.findChild(QComboBox).setCurrentText("The target trees")
        seen.append(arcs(dialog.preview.pair.target))

    through_dialog(user, "Phrases to Dependencies", fill)
    expected = [("the", 3, "SBJ"), ("dog", 1, "dep"), ("slept", None, "root")]
    assert seen == [(False, "line 1"), expected]
    assert arcs(session.pair.target) == expected
    assert not session.pair.source.dependency
    assert session.corpus.settings[SETTING] == "NP left DT\n* right"


def test_long_trees_to_convert_are_stacked_and_get_the_whole_height(user, tmp_path):
    long = tree(" ".join(f"word{n}/N/{n}/dep" for n in range(12)))
    session = opened(user, Corpus(unpaired=(Unpaired(Side.SOURCE, long),)), tmp_path)
    through_dialog(user, "Suggest Target", lambda _: None)
    assert len(session.corpus) == 1
    assert user.view.arrangement is Arrangement.STACKED
    assert not user.try_panel.isVisible()

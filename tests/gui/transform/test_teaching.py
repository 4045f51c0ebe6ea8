"""Teach and Why Not, and what the Try panel says of the model."""

from dataclasses import replace

import pytest
from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QApplication

from dotgui.corpus import Corpus, Pair, Pin
from dotgui.corpus.sentences import flat_tree, lacks_trees
from dotgui.gui.document import Document
from dotgui.gui.transform.bidi import isolated
from dotgui.gui.transform.pins import PinPanel
from tests.gui.transform.gestures import LEFT, press_button


def answer(user, button, sentence):
    press_button(user, button)
    dialog = QApplication.activeModalWidget()
    dialog.field.selectAll()
    user.qtbot.keyClicks(dialog.field, sentence)
    user.qtbot.keyClick(dialog.field, Qt.Key.Key_Return)
    user.wait()
    return dialog


@pytest.mark.parametrize("reverse", [False, True])
def test_a_taught_sentence_is_a_linked_pair_in_one_undo_step(user, greetings, reverse):
    session, before = user.bench.session, user.bench.session.corpus
    if reverse:
        user.choose("Switch Direction")
    given, right = ("salut Bo", "hi Bo") if reverse else ("hi Bo", "salut Bo")
    user.type_sentence(given)
    assert user.candidates() == []
    answer(user, "Teach", right)
    assert (session.pair.source.sentence, session.pair.target.sentence) == ("hi Bo", "salut Bo")
    assert user.ends("Bo", "Bo") in {link.ends for link in session.pair.links}
    assert user.candidates()[0] == right
    user.choose("Undo")
    assert session.corpus is before


def test_a_pair_is_not_taught_twice(user, greetings):
    answer(user, "Teach", "coucou Ada")
    assert (len(user.bench.session.corpus), user.bench.session.index) == (3, 2)


def test_why_not_gives_the_rank_and_changes_nothing(user, greetings):
    dialog = answer(user, "Why Not?", "coucou Ada")
    assert dialog.answer.text().startswith("It is number 2 of 2. It lost at")
    assert not user.bench.session.document.modified
    dialog.reject()


def test_a_failed_pin_is_explained_and_taught(user, greetings):
    session, panel = user.bench.session, user.panel(PinPanel)
    pins = Pin("hi Ada", "salut Ada"), Pin("hi Bo", "salut Bo")
    session.edit("Pin", replace(session.corpus, pins=pins))
    user.shell.reveal("Pins")
    user.wait()
    assert not panel.why_not.isEnabled()
    panel.table.setCurrentCell(1, 0)
    user.qtbot.mouseClick(panel.why_not, LEFT)
    user.wait()
    dialog = QApplication.activeModalWidget()
    assert "missing" in dialog.answer.text() and "“Bo”" in dialog.answer.text()
    user.qtbot.mouseClick(dialog.teach, LEFT)
    user.wait()
    assert panel.tally == "✓2"


def test_a_candidate_that_a_correction_removes_is_named(user, greetings):
    session, dropped = user.bench.session, user.try_panel.dropped
    session.edit("Drop", replace(session.corpus, pairs=session.corpus.pairs[:2]))
    assert user.candidates() == ["salut Ada"]
    assert dropped.isVisible() and "“coucou Ada” (was number 2)" in dropped.text()
    user.type_sentence("hi Ada")
    user.wait()
    assert not dropped.isVisible()


@pytest.mark.parametrize(("targets", "warns"), [("aaaaaa", False), ("abcdef", True)])
def test_the_panel_warns_if_held_out_pairs_mostly_fail(user, corpus_file, targets, warns):
    pairs = (
        (f"(S@1 (V@2 zu) (N@3 n{n}))", f"(S@1 (V@2 {word}q) (N@3 n{n}))")
        for n, word in enumerate(targets)
    )
    user.open(corpus_file(*pairs))
    user.bench.session.edit("Transfer", replace(user.bench.session.corpus, settings={}))
    user.type_sentence("zu n9")
    assert user.candidates()
    assert user.try_panel.warning.isVisible() == warns


def test_right_to_left_candidates_and_quotations_keep_their_order(user, corpus_file):
    user.open(corpus_file(("(S@1 (V hi))", "(S@1 (V שלום) (P !))")))
    user.type_sentence("hi")
    assert user.candidates() == ["שלום !"]
    assert type(user.try_panel.table.itemDelegate()).__name__ == "_DirectionDelegate"
    assert isolated("1 “לא” 2 “né”") == "1 “\u2068לא\u2069” 2 “né”"


def test_sentences_without_trees_are_learned_from_and_stay_without(user):
    rows = (("Ana canta", "Ana no canta"), ("Luis corre", "Luis no corre"))
    pairs = (Pair(str(n), *(flat_tree(s.split()) for s in row)) for n, row in enumerate(rows))
    user.bench.session.open(Document(Corpus(tuple(pairs)), "flat"))
    assert not user.bench.worker.busy
    user.type_sentence("Ana corre")
    assert user.candidates()[0] == "Ana no corre"
    answer(user, "Teach", "Ana nunca corre")
    assert lacks_trees(user.bench.session.corpus) and user.bench.session.pair.links
    assert user.candidates()[0] == "Ana nunca corre"

from dataclasses import replace

import pytest
from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QMessageBox, QToolButton

import dotgui
from dotgui.generation.inputs import input_path
from dotgui.gui.generation.dialog import StagesDialog
from dotgui.gui.generation.offer import RealiseOffer
from tests.dependency_pairs import passive_corpus


def column(table, number):
    return [table.item(row, number).text() for row in range(table.rowCount())]


@pytest.fixture
def opened(user, tmp_path):
    corpus = dotgui.load("sample:english-deep")
    dotgui.save(replace(corpus, pairs=corpus.pairs[:20]), tmp_path / "deep.dotgui")
    user.open(tmp_path / "deep.dotgui")
    return user


def test_the_current_tree_is_realised_stage_by_stage(opened):
    opened.choose("Realise Source Tree")
    opened.wait()
    dialog = opened.panel(StagesDialog)
    assert column(dialog.sentences, 1) == ["The farmer feeds the horses."]
    assert column(dialog.stages, 1)[2] == "the farmer feed the horse"
    assert "horses" in opened.drawn_text(dialog.view)
    cell = dialog.stages.visualItemRect(dialog.stages.item(2, 0)).center()
    opened.qtbot.mouseClick(dialog.stages.viewport(), Qt.MouseButton.LeftButton, pos=cell)
    assert "horses" not in opened.drawn_text(dialog.view)


def test_a_file_is_realised_and_its_sentences_saved(opened, tmp_path):
    with opened.answering(input_path("sample:english-deep")):
        opened.choose("Realise a File of Trees")
    dialog = opened.panel(StagesDialog)
    with opened.answering(tmp_path / "out.txt"):
        opened.qtbot.mouseClick(dialog.save, Qt.MouseButton.LeftButton)
    assert (tmp_path / "out.txt").read_text().splitlines() == column(dialog.sentences, 0)
    assert dialog.sentences.rowCount() == 6


def test_phrase_trees_get_a_message(user):
    user.open("sample:aux-fronting")
    with user.answering(QMessageBox.StandardButton.Ok) as messages:
        user.choose("Realise Source Tree")
    assert "no dependency trees" in messages[0]


def test_the_try_panel_offers_to_realise_deep_trees_only(user, tmp_path):
    offer = user.panel(RealiseOffer)
    user.open("sample:english-deep")
    assert not user.view.details.grammar_layer
    examples = offer.findChildren(QToolButton)[1]
    assert examples.isVisible()
    user.qtbot.mouseClick(examples, Qt.MouseButton.LeftButton)
    user.wait()
    assert column(user.panel(StagesDialog).sentences, 0)[0] == "The cat chased a small bird."
    dotgui.save(passive_corpus(), tmp_path / "passive.dotgui")
    user.open(tmp_path / "passive.dotgui")
    assert not offer.isVisible()
    assert not user.action("Realise the Sample’s Examples").isVisible()

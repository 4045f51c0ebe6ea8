"""Editing labels and attributes where they are drawn."""

import pytest
from PyQt6.QtCore import Qt, QTimer
from PyQt6.QtWidgets import QApplication, QLineEdit

from dotgui import save
from dotgui.corpus import Side
from dotgui.gui.canvas.details_menu import DetailsMenu
from dotgui.gui.trees.in_place import InPlaceEditor

SENTENCE = """1\tAnn\tAnn\tPROPN\tNNP\tNumber=Sing\t3\tnsubj\t_\t_
2\tLee\tLee\tPROPN\tNNP\tNumber=Sing\t1\tappos\t_\t_
3\tsings\tsing\tVERB\tVBZ\tMood=Ind|Tense=Pres\t0\troot\t_\t_

"""


@pytest.fixture
def user(user, tmp_path):
    for name in ("a", "b"):
        (tmp_path / f"{name}.conllu").write_text(SENTENCE, encoding="utf-8")
    user.open(tmp_path / "a.conllu", tmp_path / "b.conllu")
    return user


def open_label(user, text):
    tree = user.view.pair_layout.trees[Side.SOURCE]
    label, line = next((k, line) for k in tree.all_labels for line in k.lines if line.text == text)
    where = user.view.mapFromScene(label.box.centre.x + line.x, label.box.centre.y + line.y)
    user.qtbot.mouseDClick(user.view.viewport(), Qt.MouseButton.LeftButton, pos=where)
    return next(field for field in user.view.findChildren(InPlaceEditor) if field.isVisible())


def enter(user, field, text=""):
    user.qtbot.keyClicks(field, text)
    user.qtbot.keyClick(field, Qt.Key.Key_Return)


def test_a_double_click_edits_a_relation_or_a_tag_and_escape_does_not(user):
    enter(user, open_label(user, "nsubj"), "appos")
    enter(user, open_label(user, "VERB"), "PROPN")
    field = open_label(user, "Ann")
    user.qtbot.keyClicks(field, "afx")
    user.qtbot.keyClick(field, Qt.Key.Key_Escape)
    first, _, last = user.bench.session.pair.source.words
    assert (first.form, first.edge, last.label) == ("Ann", "appos", "PROPN")
    assert len(user.bench.session.document.done) == 2 and user.view.hasFocus()


def test_a_value_that_the_corpus_never_had_takes_a_second_enter(user):
    field = open_label(user, "nsubj")
    enter(user, field, "apos")
    assert "never had “apos”. Did you mean “appos”?" in field.note.text()
    assert not user.shell.isWindowModified()
    enter(user, field)
    assert user.bench.session.pair.source.words[0].edge == "apos"


def test_features_stand_under_words_on_request_and_complete_one_by_one(user):
    menu = user.panel(DetailsMenu).attributes
    menu.aboutToShow.emit()
    assert [action.text() for action in menu.actions()] == ["lemma", "xpos", "feats"]
    menu.actions()[2].trigger()
    field = open_label(user, "Number=Sing")
    user.qtbot.keyClicks(field, "Number=Sing|te")
    for key in (Qt.Key.Key_Down, Qt.Key.Key_Return):
        user.qtbot.keyClick(field.completer().popup(), key)
    assert ("feats", "Number=Sing|Tense=Pres") in user.bench.session.pair.source.words[0].attributes


def test_the_word_dialog_edits_xpos_feats_and_misc(user, tmp_path):
    warnings = []

    def fill():
        dialog = QApplication.activeModalWidget()
        fields = dialog.findChildren(QLineEdit)[-3:]
        for field, text in zip(fields, ("NNPS", "", "SpaceAfter=No"), strict=True):
            field.setText(text)
        warnings.append(dialog.message.text())
        dialog.accept()

    user.click(user.node("source", "Ann"))
    QTimer.singleShot(0, fill)
    user.choose("Edit Node")
    save(user.bench.session.corpus, tmp_path / "c.conllu", tmp_path / "d.conllu")
    assert "PROPN\tNNPS\t_\t3\tnsubj\t_\tSpaceAfter=No" in (tmp_path / "c.conllu").read_text(
        "utf-8"
    )
    assert "never had “NNPS”" in warnings[0]

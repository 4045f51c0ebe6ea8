import threading
from dataclasses import replace

import pytest
from PyQt6.QtCore import Qt, QTimer
from PyQt6.QtWidgets import QApplication, QDialogButtonBox, QLineEdit

import dotgui
from dotgui import Options, Result
from dotgui.corpus import Side
from dotgui.gui.transform.model_options import OptionsDialog
from dotgui.model.model import Model

Button = QDialogButtonBox.StandardButton
LEFT = Qt.MouseButton.LeftButton


def open_options(user):
    user.choose("Model Options")
    return QApplication.activeModalWidget()


def close(user, dialog, button=Button.Ok):
    assert isinstance(dialog, OptionsDialog)
    user.qtbot.mouseClick(dialog.buttons.button(button), LEFT)
    user.wait()


def open_with(user, tmp_path, settings):
    corpus = replace(dotgui.load("sample:aux-fronting"), settings=settings)
    dotgui.save(corpus, tmp_path / "pairs.dotgui")
    user.open(tmp_path / "pairs.dotgui")


def test_an_option_changes_the_candidates_and_can_be_undone(user, mislinked):
    user.open(mislinked)
    user.type_sentence("(S (NP Zoe) (VP (V sees) (NP Paul)))")
    assert user.candidates() == []
    dialog = open_options(user)
    user.qtbot.keyClick(dialog.switches["smoothing"], Qt.Key.Key_Space)
    close(user, dialog)
    assert user.candidates() == ["Zoe voit Paul"]
    assert user.bench.session.corpus.settings == {"plain": True, "smoothing": True}
    user.press(Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert user.candidates() == []


def test_label_sets_are_edited_and_only_a_change_is_an_edit(user, mislinked):
    user.open(mislinked)
    close(user, open_options(user))
    assert not user.bench.session.document.modified
    dialog = open_options(user)
    field = dialog.sets["kept_labels"]
    assert not field.isEnabled()
    user.qtbot.keyClick(dialog.switches["fold_labels"], Qt.Key.Key_Space)
    field.selectAll()
    user.qtbot.keyClicks(field, "S  <b>")
    close(user, dialog)
    assert Options.from_settings(user.bench.session.corpus.settings).kept_labels == ("S", "<b>")


def test_a_missing_treebank_is_reported_and_can_be_replaced(user, tmp_path):
    open_with(user, tmp_path, {"background": (str(tmp_path / "gone.mrg"),)})
    user.type_sentence("Mary is happy")
    assert user.candidates()[0].lower() == "is mary happy"
    assert "gone.mrg" in user.try_panel.problem.text()

    bank = tmp_path / "bank.mrg"
    bank.write_text("(S (NP Ann) (VP (VBZ is) (ADJP (JJ tall))))")
    dialog = open_options(user)
    assert dialog.background.list.item(0).text().startswith("Missing")
    dialog.background.list.setCurrentRow(0)
    user.qtbot.mouseClick(dialog.background.remove, LEFT)

    def pick():
        field = QApplication.activeModalWidget().findChild(QLineEdit, "fileNameEdit")
        field.setText(str(bank))
        user.qtbot.keyClick(field, Qt.Key.Key_Return)

    QTimer.singleShot(0, pick)
    user.qtbot.mouseClick(dialog.background.add_files, LEFT)
    close(user, dialog)
    assert user.bench.session.corpus.settings == {"background": (str(bank),)}
    assert user.candidates() and not user.try_panel.problem.isVisible()


def test_a_bad_saved_option_is_explained_and_the_dialog_mends_it(user, tmp_path):
    open_with(user, tmp_path, {"plain": True, "binarise": "up"})
    user.type_sentence("Mary is happy")
    assert user.candidates() == [] and "binarise" in user.try_panel.problem.text()
    close(user, open_options(user))
    assert user.candidates() == ["is Mary happy"]


@pytest.fixture
def training(monkeypatch):
    """A ranker that turns the order round, once this event lets it finish its training."""
    finished, transform = threading.Event(), Model.transform

    def slowly(model, given, *, quick, progress, **choices):
        result = transform(model, given, progress=progress, **choices)
        while not quick and not finished.wait(0.005):
            progress("Training", 0, 0)
        return result if quick else Result(result.candidates[::-1])

    monkeypatch.setattr(Model, "transform", slowly)
    monkeypatch.setattr(Model, "is_trained", lambda model, reverse: False)
    return finished


@pytest.fixture
def ambiguous(user, corpus_file, training):
    pairs = [("(S (N x))", f"(S (N {word}))") for word in "aaabbc"]
    user.open(corpus_file(*pairs, ("(S (N y))", "(S (N d))")))
    user.type_sentence("x")
    user.qtbot.waitUntil(lambda: user.bench.trial.derivation is not None, timeout=300_000)
    assert [candidate.sentence for candidate in user.bench.trial.result] == ["a", "b", "c"]


def test_the_trained_ranker_refreshes_the_candidates(user, ambiguous, training):
    training.set()
    assert user.candidates() == ["c", "b", "a"]
    assert user.bench.trial.candidate.sentence == "c"


def test_the_users_choice_is_explained_at_once_and_outlasts_training(user, ambiguous, training):
    user.try_panel.table.setCurrentCell(1, 0)
    user.qtbot.waitUntil(lambda: user.bench.trial.derivation is not None)
    training.set()
    assert user.candidates() == ["c", "b", "a"]
    assert (user.bench.trial.candidate.sentence, user.try_panel.table.currentRow()) == ("b", 1)


def test_a_new_query_does_not_wait_for_training(user, ambiguous):
    user.type_sentence("y")
    user.qtbot.waitUntil(lambda: [c.sentence for c in user.bench.trial.result] == ["d"])
    user.choose("Cancel")
    assert user.candidates() == ["d"]


def test_the_plain_model_can_be_told_to_guess(user, tmp_path):
    open_with(user, tmp_path, {"plain": True})
    user.type_sentence("Zoe is happy")
    assert user.candidates() == []
    dialog = open_options(user)
    user.qtbot.keyClick(dialog.switches["guess"], Qt.Key.Key_Space)
    close(user, dialog)
    assert user.candidates()[0] == "is Zoe happy"


def test_languages_and_tables_are_saved_and_unshown_options_are_kept(user, mislinked, tmp_path):
    user.open(mislinked)
    session, unshown = user.bench.session, {"encoder": "some/net", "target_language": "br"}
    session.edit("Set", replace(session.corpus, settings={"plain": True, **unshown}))
    table = tmp_path / "forms.tsv"
    table.write_text("voir\tvoit\tV;PRS;3;SG\n")
    dialog = open_options(user)
    source = dialog.languages.boxes[Side.SOURCE]
    assert source.currentText() == "Detected: English"
    source.setCurrentText("Dutch")
    with user.answering(table, over=dialog):
        dialog.languages.add.click()
    close(user, dialog)
    chosen = {"plain": True, "source_language": "nl", "paradigms": (str(table),)}
    assert session.corpus.settings == chosen | unshown
    user.type_sentence("Anne sees Paul")
    assert user.candidates() and user.try_panel.languages.text() == "Dutch → br"

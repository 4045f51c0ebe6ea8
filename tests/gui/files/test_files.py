"""Opening, saving and exporting never lose work, and never overwrite a file unasked."""

from pathlib import Path

import pytest
from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QMessageBox

import dotgui
from dotgui.corpus import Corpus
from dotgui.formats import load
from dotgui.gui.document import Document, Provenance
from dotgui.gui.frame.status_bar import Activity

Button = QMessageBox.StandardButton


def edit(user):
    user.click(user.node("source", "misses"))
    user.click(user.node("target", "manque"), Qt.KeyboardModifier.ControlModifier)


@pytest.fixture
def treebanks(tmp_path):
    source, target = tmp_path / "en.mrg", tmp_path / "fr.mrg"
    source.write_text("(S (NP John) (V misses))\n")
    target.write_text("(S (NP John) (V manque))\n")
    return source, target


def test_two_treebanks_are_linked_on_opening_and_saved_to_a_new_file(user, treebanks):
    before = [path.read_bytes() for path in treebanks]
    user.open(*treebanks)
    assert user.ends("John", "John") in user.view.pair_layout.links
    edit(user)
    with user.answering(treebanks[0]):
        user.choose("Save")
    assert [path.read_bytes() for path in treebanks] == before
    assert set(load(f"{treebanks[0]}.dotgui")[0].links) == set(user.view.pair.links)


@pytest.mark.parametrize(
    ("answer", "closed", "written"),
    [(Button.Cancel, False, False), (Button.Discard, True, False), (Button.Save, True, True)],
)
def test_closing_with_unsaved_work_asks_first(user, mislinked, answer, closed, written):
    before = mislinked.read_bytes()
    user.open(mislinked)
    edit(user)
    with user.answering(answer):
        user.choose("Quit")
    assert user.shell.isHidden() == closed
    assert (mislinked.read_bytes() != before) == written


def test_a_failed_save_keeps_the_window_and_the_work(user, mislinked):
    user.open(mislinked)
    edit(user)
    mislinked.unlink()
    mislinked.mkdir()
    with user.answering(Button.Save, Button.Cancel) as messages:
        user.choose("Quit")
    assert mislinked.name in messages[1]
    assert user.shell.isVisible()
    assert user.shell.isWindowModified()


def test_an_edit_made_while_another_corpus_opens_is_asked_about(user, mislinked):
    user.open(mislinked)
    with user.answering(Button.Cancel):
        user.choose("sample:aux-fronting")
        session = user.bench.session
        session.edit_pair("Swap", session.pair.swapped())
    assert "manque" in user.drawn_text()
    assert user.shell.isWindowModified()


@pytest.mark.parametrize("content", [b"<b>John\n", b"", b"\x00\x01\xff\x00\x00\x02"])
def test_a_bad_file_gets_one_message_and_the_open_corpus_stays(user, mislinked, treebanks, content):
    user.open(mislinked)
    treebanks[0].write_bytes(content)
    with user.answering(Button.Ok) as messages:
        user.open(*treebanks)
    assert messages[0].startswith(str(treebanks[0]))
    assert "Mary" in user.drawn_text()


def test_opening_shows_progress_and_can_be_cancelled(user, mislinked, treebanks, monkeypatch):
    def endless(*files, progress, **options):
        while True:
            progress("Reading", 1, 50_000)

    user.open(mislinked)
    monkeypatch.setattr("dotgui.gui.files.reading.read_corpus", endless)
    user.shell.files_dropped.emit([str(path) for path in treebanks])
    activity = user.panel(Activity)
    user.qtbot.waitUntil(lambda: activity.bar.maximum() == 50_000, timeout=60_000)
    user.qtbot.mouseClick(activity.cancel, Qt.MouseButton.LeftButton)
    user.wait()
    assert "Mary" in user.drawn_text()


def test_a_sample_is_not_offered_a_place_in_the_install_folder(monkeypatch, tmp_path):
    installed = Path(dotgui.__file__).resolve().parents[1]
    monkeypatch.chdir(installed)
    assert Document(Corpus()).folder.resolve() != installed
    monkeypatch.chdir(tmp_path)
    assert Document(Corpus()).folder.resolve() == tmp_path.resolve()


@pytest.mark.parametrize(
    ("title", "files", "stem"),
    [
        ("de_en.xml", ("data/de_en.xml",), "de_en"),
        ("", ("da.conll", "en.conll", "both.links"), "da-en"),
        ("", ("train.da", "train.en"), "train"),
        ("Yes/no questions", ("sample:questions",), "Yes-no-questions"),
        ("", (), "corpus"),
    ],
)
def test_suggested_names_come_from_the_corpus(title, files, stem):
    assert Document(Corpus(), title, provenance=Provenance(files)).stem == stem

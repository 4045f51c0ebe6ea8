"""Work survives a killed program, a full disk, and other programs that write the same file."""

import errno
import os
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import pytest
from PyQt6.QtCore import QEvent, Qt
from PyQt6.QtWidgets import QApplication, QMessageBox

from dotgui.formats import load, save
from dotgui.gui.files.safety.journal import Journal, last_heading
from dotgui.gui.files.safety.recovery import Recovery

Button = QMessageBox.StandardButton
RECOVER = "Recover Unsaved Work"


@pytest.fixture
def data_folder(tmp_path_factory):
    return tmp_path_factory.mktemp("data")


@pytest.fixture(autouse=True)
def close_window(user):
    yield
    user.shell.closed.emit()


@contextmanager
def other_window(file, data_folder, moment="editing"):
    """A real program with unsaved work, which is killed at the end."""
    script = Path(__file__).with_name("editing_process.py")
    with subprocess.Popen(
        [sys.executable, script, file, data_folder, moment],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | {"PYTHONPATH": str(script.parents[2])},
    ) as process:
        try:
            assert process.stdout.readline().strip() == b"ready"
            yield
        finally:
            process.kill()


def edit(user):
    user.click(user.node("source", "misses"))
    user.click(user.node("target", "manque"), Qt.KeyboardModifier.ControlModifier)


def journals(user, data_folder):
    if writer := user.panel(Recovery).writer:
        user.qtbot.waitUntil(lambda: writer.settled, timeout=60_000)
    return list(data_folder.glob("recovery/*.journal"))


def change_outside(path):
    corpus = load(path)
    save(corpus.with_pair(0, replace(corpus[0], note="theirs")), path)


def full_disk(*_):
    raise OSError(errno.ENOSPC, "No space left on device")


def test_work_is_offered_only_after_a_kill_and_needs_no_file(user, mislinked, data_folder):
    original = load(mislinked)
    with other_window(mislinked, data_folder):
        with user.answering(Button.Ok) as messages:
            user.choose(RECOVER)
        with user.answering(Button.Ok) as warnings:
            user.open(mislinked)
    assert "no unsaved work" in messages[0]
    assert "another dotgui window" in warnings[0]
    user.open("sample:aux-fronting")
    with user.answering(Button.Cancel):
        user.choose(RECOVER)
    mislinked.unlink()
    with user.answering(Button.Open, Button.Ok) as messages:
        user.choose(RECOVER)
        QApplication.sendEvent(user.shell, QEvent(QEvent.Type.WindowActivate))
    assert "moved or deleted" in messages[1]
    assert user.bench.session.corpus == original.with_pair(0, replace(original[0], note="kept"))
    assert user.shell.isWindowModified()


def test_a_kill_during_a_save_leaves_the_old_file_and_the_work(user, mislinked, data_folder):
    with other_window(mislinked, data_folder, "saving"):
        before = mislinked.read_bytes()
    assert load(mislinked)[0].note == ""
    with user.answering(Button.Open):
        user.choose(RECOVER)
    assert mislinked.read_bytes() == before
    user.choose("Save")
    assert load(mislinked)[0].note == "kept"
    assert [last_heading(path).modified for path in journals(user, data_folder)] == [False]


def test_pairs_that_were_not_copied_yet_come_from_the_file(user, mislinked, data_folder):
    user.open(mislinked)
    edit(user)
    document = user.bench.session.document
    heading = last_heading(*journals(user, data_folder))
    early = Journal(data_folder / "recovery" / "early.journal", document.done[0].before)
    early.record(heading, document.corpus)
    assert not early.complete
    with user.answering(Button.Open, Button.Discard):
        user.choose(RECOVER)
    assert user.bench.session.document is not document
    assert user.bench.session.corpus == document.corpus


def test_discarding_clears_the_journal_and_nothing_is_written_beside_the_file(
    user, mislinked, data_folder
):
    before = mislinked.stat().st_mtime_ns, mislinked.parent.stat().st_mtime_ns
    user.open(mislinked)
    edit(user)
    assert last_heading(*journals(user, data_folder)).modified
    with user.answering(Button.Discard):
        user.choose("Quit")
    assert not journals(user, data_folder)
    assert (mislinked.stat().st_mtime_ns, mislinked.parent.stat().st_mtime_ns) == before


def test_a_full_disk_leaves_the_old_file_whole_and_offers_save_as(user, mislinked, monkeypatch):
    user.open(mislinked)
    edit(user)
    before, elsewhere, rename = mislinked.read_bytes(), mislinked.with_stem("b"), Path.replace
    monkeypatch.setattr(
        Path,
        "replace",
        lambda old, new: (full_disk if Path(new) == mislinked else rename)(old, new),
    )
    with user.answering(Button.Save, elsewhere) as messages:
        user.choose("Save")
    assert "no space left" in messages[0]
    assert mislinked.read_bytes() == before
    assert load(elsewhere) == user.bench.session.corpus


def test_a_journal_that_cannot_be_written_is_reported_once_and_catches_up(
    user, mislinked, data_folder, monkeypatch
):
    user.open(mislinked)
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full_disk)
        with user.answering(Button.Ok) as messages:
            edit(user)
        with user.qtbot.waitSignal(user.panel(Recovery)._failed, timeout=60_000):
            user.choose("Undo")
            user.choose("Redo")
        user.wait()
    assert "no space left" in messages[0]
    assert QApplication.activeModalWidget() is None
    assert last_heading(*journals(user, data_folder)).modified


def test_saving_over_an_outside_change_asks_first(user, mislinked):
    user.open(mislinked)
    edit(user)
    change_outside(mislinked)
    with user.answering(Button.Cancel, Button.Cancel):
        QApplication.sendEvent(user.shell, QEvent(QEvent.Type.WindowActivate))
        user.wait()
        user.choose("Save")
    assert load(mislinked)[0].note == "theirs"
    with user.answering(Button.Yes):
        user.choose("Save")
    assert load(mislinked) == user.bench.session.corpus


def test_coming_back_to_the_window_offers_to_reload_a_changed_file(user, mislinked):
    user.open(mislinked)
    change_outside(mislinked)
    with user.answering(Button.Open):
        QApplication.sendEvent(user.shell, QEvent(QEvent.Type.WindowActivate))
    assert user.view.pair.note == "theirs"

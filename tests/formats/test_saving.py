import errno
import os
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from dotgui.corpus import Corpus
from dotgui.corpus.link_edits import remove_link
from dotgui.formats import FormatError, load, losses, save, written_paths
from dotgui.formats.penn.brackets import parse_pair

PAIR = parse_pair("(S@1 (A@2 a) (B b))", "(S@1 (B b) (A@2 a))")
CORPUS = Corpus((PAIR,))


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_bracket_files_keep_the_links_unless_penn_is_asked_for():
    save(CORPUS, "source.MRG", "target.mrg")
    assert load("source.MRG", "target.mrg") == CORPUS
    save(CORPUS, "a.txt", "b.txt", format="penn")
    assert Path("b.txt").read_text() == "(S (B b) (A a))\n"


def test_losses_name_only_what_the_corpus_has_and_the_format_lacks():
    edited = Corpus((replace(remove_link(PAIR, 1, 2), note="odd"),))
    assert losses(CORPUS, "a.mrg", "b.mrg") == []
    assert losses(CORPUS, format="penn") == ["links (1 pair)"]
    assert losses(edited, "a.dotgui") == []
    assert losses(edited, "a.mrg", "b.mrg") == [
        "the record of links that you removed (1 pair)",
        "notes (1 pair)",
    ]


@pytest.mark.parametrize(
    ("paths", "cause"),
    [
        (["a.dbr"], "two files"),
        (["a.dotgui", "b.dotgui"], "one file"),
        (["a.mrg", "./a.mrg"], "a file each"),
        (["a.mrg", "b.dotgui"], "does not go with"),
        (["a.doc"], "stands for no format"),
        (["a.mrg", "absent/b.mrg"], "cannot be written"),
    ],
)
def test_unsuitable_paths_are_refused_and_nothing_is_written(paths, cause):
    with pytest.raises(FormatError, match=cause):
        save(CORPUS, *paths)
    assert not any(Path().iterdir())


def test_a_disk_that_fills_at_the_second_file_leaves_both_old_files_whole(monkeypatch):
    for name in ("a.mrg", "b.mrg"):
        Path(name).write_text("old")
    room = [True, False]

    def fsync(descriptor):
        if not room.pop(0):
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", fsync)
    with pytest.raises(FormatError, match=r"b\.mrg: cannot be written: no space"):
        save(CORPUS, "a.mrg", "b.mrg")
    assert [path.read_text() for path in Path().iterdir()] == ["old", "old"]


def test_listing_the_paths_refuses_what_saving_would():
    assert written_paths(CORPUS, "a.dbr", "b.dbr") == [Path("a.dbr"), Path("b.dbr")]
    with pytest.raises(FormatError, match="two files"):
        written_paths(CORPUS, "a.dbr")


@pytest.mark.parametrize("platform", ["win32", "darwin"])
@pytest.mark.parametrize("other", ["É.mrg", "e\u0301.mrg"])
def test_names_that_the_system_takes_for_one_file_are_refused(monkeypatch, platform, other):
    with monkeypatch.context() as patch, pytest.raises(FormatError, match="a file each"):
        patch.setattr(sys, "platform", platform)
        save(CORPUS, "é.mrg", other)


def denying(monkeypatch, method, name):
    """Make a method of Path fail as it does on Windows for a file that is locked."""
    usual = getattr(Path, method)

    def deny(path, argument, *others, **options):
        if name in (path.name, Path(argument).name):
            raise PermissionError(errno.EACCES, "Access is denied")
        return usual(path, argument, *others, **options)

    monkeypatch.setattr(Path, method, deny)


def test_on_windows_a_locked_second_file_leaves_the_first_as_it_was(monkeypatch):
    for name in ("a.mrg", "b.mrg"):
        Path(name).write_text("old")
    with monkeypatch.context() as patch, pytest.raises(FormatError, match="another program"):
        patch.setattr(sys, "platform", "win32")
        denying(patch, "open", "b.mrg")
        save(CORPUS, "a.mrg", "b.mrg")
    assert [path.read_text() for path in Path().iterdir()] == ["old", "old"]


def test_a_save_that_stops_halfway_names_the_files_that_are_new(monkeypatch):
    denying(monkeypatch, "replace", "b.mrg")
    with pytest.raises(FormatError, match=r"b\.mrg: cannot be written.*Already written.*a\.mrg"):
        save(CORPUS, "a.mrg", "b.mrg")


def test_a_drive_without_file_modes_can_be_saved_to(monkeypatch):
    def chmod(*arguments, **options):
        raise PermissionError(errno.EPERM, "Operation not permitted")

    Path("a.dotgui").write_text("old")
    monkeypatch.setattr(os, "chmod", chmod)
    save(CORPUS, "a.dotgui")
    assert load("a.dotgui") == CORPUS


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX modes and symbolic links")
def test_saving_keeps_a_symbolic_link_and_the_permissions():
    real, alias = Path("real.dotgui"), Path("alias.dotgui")
    real.touch(0o600)
    alias.symlink_to(real)
    save(CORPUS, alias)
    assert (alias.is_symlink(), real.stat().st_mode & 0o777, load(real)) == (True, 0o600, CORPUS)

"""The journal gives back the last state that was written whole."""

import errno
import os
from dataclasses import replace

import pytest

from dotgui.corpus import Corpus, Pin, Status
from dotgui.formats import FormatError
from dotgui.formats.penn.brackets import parse_pair
from dotgui.gui.document import Provenance
from dotgui.gui.files.safety.journal import VERSION, Heading, Journal, last_heading, replay

HEADING = Heading(VERSION, "pairs", "", True, Provenance())
CORPUS = Corpus(tuple(parse_pair(f"(S@1 é{n})", "(S@1 b)", str(n)) for n in range(250)))
EDITED = CORPUS.with_pair(200, replace(CORPUS[200], status=Status.ACCEPTED))


@pytest.fixture
def journal(tmp_path):
    journal = Journal(tmp_path / "a.journal", CORPUS)
    journal.record(HEADING, CORPUS)
    while not journal.complete:
        journal.copy_some(HEADING)
    return journal


def test_every_kind_of_edit_is_replayed_and_so_is_its_undoing(journal):
    shorter = replace(EDITED, pairs=EDITED.pairs[:0:-1], settings={"plain": True})
    for corpus in (EDITED, shorter, replace(shorter, pins=(Pin("a", "b"),)), CORPUS):
        journal.record(HEADING, corpus)
        assert replay(journal.path).corpus == corpus


def test_an_edit_appends_only_what_changed(journal):
    before = journal.path.read_bytes()
    journal.record(HEADING, EDITED)
    assert journal.path.read_bytes().startswith(before)
    assert journal.path.stat().st_size - len(before) < 200


def test_an_edit_does_not_wait_for_the_untouched_pairs(tmp_path):
    Journal(tmp_path / "a.journal", CORPUS).record(HEADING, EDITED)
    replayed = replay(tmp_path / "a.journal")
    assert (replayed.corpus.pairs, len(replayed.order)) == ((EDITED[200],), 250)


@pytest.mark.parametrize("tail", [b'{"version":1', b"\0\0\0\n"])
def test_a_torn_last_line_is_dropped_and_written_over(journal, tail):
    journal.path.write_bytes(journal.path.read_bytes() + tail)
    replayed = replay(journal.path)
    assert (replayed.corpus, last_heading(journal.path)) == (CORPUS, HEADING)
    Journal(journal.path, replayed.corpus, replayed).record(HEADING, EDITED)
    assert replay(journal.path).corpus == EDITED


def test_a_failed_write_is_made_good_by_the_next(journal, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch, pytest.raises(OSError, match="space"):
        patch.setattr(os, "fsync", full)
        journal.record(HEADING, replace(EDITED, source_name="lost"))
    journal.record(HEADING, EDITED)
    assert replay(journal.path).corpus == EDITED


def test_a_newer_journal_is_refused(journal):
    journal.record(replace(HEADING, version=VERSION + 1), EDITED)
    with pytest.raises(FormatError, match="newer dotgui"):
        last_heading(journal.path)

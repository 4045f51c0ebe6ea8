"""The import, repair and export dialogs."""

from dataclasses import replace

import pytest
from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QMessageBox

from dotgui.corpus import Status
from dotgui.formats import FORMATS, load, written_paths
from dotgui.gui.files.export_dialog import ExportDialog
from dotgui.gui.files.import_dialog import ImportDialog
from dotgui.gui.files.repairing import RepairDialog
from dotgui.gui.worker import Worker
from tests.formats.more_samples import TABLE, TREEX

Button = QMessageBox.StandardButton


@pytest.fixture
def treebanks(tmp_path):
    source, target = tmp_path / "en.mrg", tmp_path / "fr.mrg"
    source.write_text("(S (N John) (V sleeps))\n(S (N <b>Anne) (V runs))\n", "utf-8")
    target.write_text("(S (N René) (V dort))\n(S (N <b>Anne) (V court))\n", "utf-8")
    return source, target


def wait(user):
    def idle():
        return not any(worker.busy for worker in user.shell.findChildren(Worker))

    user.qtbot.waitUntil(idle, timeout=300_000)
    user.wait()


def click(user, button):
    user.qtbot.mouseClick(button, Qt.MouseButton.LeftButton)
    wait(user)


def tick(user, box):
    user.qtbot.keyClick(box, Qt.Key.Key_Space)
    wait(user)


def export_as(user, name):
    user.choose("Export")
    dialog = user.shell.findChildren(ExportDialog)[-1]
    dialog.format.setCurrentIndex(list(FORMATS).index(name))
    wait(user)
    return dialog


def test_the_first_pair_is_previewed_and_the_sides_can_be_swapped(user, treebanks):
    with user.answering(*treebanks):
        user.choose("Open Two Treebanks")
    wait(user)
    dialog = user.panel(ImportDialog)
    assert "Penn brackets: 2 pairs" in dialog.summary.text()
    assert {"John", "René"} <= user.drawn_text(dialog.preview)
    tick(user, dialog.swap)
    click(user, dialog.open_button)
    assert user.view.pair.source.sentence == "René dort"


def test_a_doubtful_encoding_is_asked_for(user, treebanks):
    treebanks[1].write_bytes("(S (N Paweł) (V dort))\n(S (N A) (V b))\n".encode("iso-8859-2"))
    user.open(*treebanks)
    dialog = user.panel(ImportDialog)
    assert "Paweł" in dialog.faults.toPlainText() and not dialog.open_button.isEnabled()
    user.qtbot.keyClicks(dialog.encoding, "ISO-8859-2")
    wait(user)
    user.qtbot.keyClick(dialog.encoding, Qt.Key.Key_Return)
    wait(user)
    assert "Paweł" in user.drawn_text()


def test_a_guessed_encoding_is_marked(user, treebanks):
    treebanks[1].write_bytes("(S (N René) (V dort))\n(S (N A) (V b))\n".encode("cp1252"))
    user.open(*treebanks)
    dialog = user.panel(ImportDialog)
    assert dialog.encoding.currentText() == "Windows-1252 (a guess)"
    dialog.reject()


def test_a_lone_treebank_asks_for_its_other_side(user, tmp_path):
    path = tmp_path / "alone.dbr"
    path.write_text("(S (N 0=John) (V 1=sleeps))\n")
    user.open(path)
    dialog = user.panel(ImportDialog)
    assert "1 tree, but no pairs" in dialog.summary.text()
    assert not dialog.open_button.isEnabled()
    user.qtbot.keyClicks(dialog.fields[1], str(path))
    user.qtbot.waitUntil(dialog.open_button.isEnabled, timeout=60_000)
    click(user, dialog.open_button)
    assert len(user.bench.session.corpus) == 1


def test_the_good_pairs_open_and_a_bad_one_is_repaired_and_linked_in_one_step(user, treebanks):
    treebanks[0].write_text("(S (N John) (V sleeps)\n(S (N <b>Anne) (V runs))\n")
    user.open(*treebanks)
    dialog = user.panel(ImportDialog)
    assert "en.mrg, line 1" in dialog.faults.toPlainText()
    click(user, dialog.open_button)
    assert "<b>Anne" in user.drawn_text()

    user.choose("Repair Damaged Pairs")
    repair = user.panel(RepairDialog)
    assert not repair.ok.isEnabled()
    repair.editors[0].selectAll()
    user.qtbot.keyClicks(repair.editors[0], "(S (N John) (V sleeps))")
    click(user, repair.ok)
    assert {"John", "René"} <= user.drawn_text()
    assert user.view.pair.links
    assert not user.action("Repair Damaged Pairs").isEnabled()
    user.choose("Undo")
    corpus = user.bench.session.corpus
    assert (len(corpus), len(corpus.damaged)) == (1, 1)


def test_export_says_what_is_lost_and_asks_before_replacing_a_file(user, mislinked, treebanks):
    user.open(mislinked)
    before = treebanks[0].read_bytes()
    dialog = export_as(user, "penn")
    assert "link" in dialog.losses.toPlainText()
    with user.answering(treebanks[0], Button.Cancel) as messages:
        click(user, dialog.ok)
    assert "already exists" in messages[0]
    assert treebanks[0].read_bytes() == before


def test_an_export_of_accepted_pairs_is_not_a_save(user, mislinked, tmp_path):
    user.open(mislinked)
    session = user.bench.session
    session.edit_pair("Accept", replace(session.pair, status=Status.ACCEPTED))
    dialog = export_as(user, "linked")
    tick(user, dialog.accepted_only)
    with user.answering(tmp_path / "a.mrg", tmp_path / "b.mrg"):
        click(user, dialog.ok)
    assert [len(pair.links) for pair in load(tmp_path / "a.mrg", tmp_path / "b.mrg")] == [3]
    assert user.shell.isWindowModified()


def test_the_treebanks_beside_an_export_are_not_replaced_unasked(user, mislinked, tmp_path):
    user.open(mislinked)
    path = tmp_path / "out.xml"
    beside = written_paths(user.bench.session.corpus, path, format="treealigner")
    theirs = next(other for other in beside if other != path)
    theirs.write_text("theirs")
    dialog = export_as(user, "treealigner")
    with user.answering(path, Button.Cancel) as messages:
        click(user, dialog.ok)
    assert theirs.name in messages[0]
    assert (theirs.read_text(), path.exists()) == ("theirs", False)


def test_the_grammar_is_exported_as_a_rule_list(user, mislinked, tmp_path):
    user.open(mislinked)
    dialog = export_as(user, "penn")
    user.qtbot.keyClick(dialog.format, Qt.Key.Key_End)
    wait(user)
    with user.answering(tmp_path / "rules"):
        click(user, dialog.ok)
    assert "manque" in (tmp_path / "rules.txt").read_text("utf-8")


def test_a_path_may_be_pasted_in_quotes_and_an_unknown_home_is_a_missing_file(user, mislinked):
    user.choose("Import")
    dialog = user.panel(ImportDialog)
    user.qtbot.keyClicks(dialog.fields[0], "~nobody-at-all/pairs.dotgui")
    user.qtbot.waitUntil(dialog.faults.isVisible, timeout=60_000)
    assert "pairs.dotgui" in dialog.faults.toPlainText()
    dialog.fields[0].selectAll()
    user.qtbot.keyClicks(dialog.fields[0], f'"{mislinked}"')
    user.qtbot.waitUntil(dialog.open_button.isEnabled, timeout=60_000)
    click(user, dialog.open_button)
    assert "misses" in user.drawn_text()


def open_one(user, path, text):
    path.write_text(text, "utf-8")
    with user.answering(path):
        user.choose("Open")
    wait(user)


def pick(user, box, text):
    box.setCurrentText(text)
    box.activated.emit(box.currentIndex())
    wait(user)


def test_sentences_with_links_open_and_are_exported_as_they_came(user, tmp_path):
    open_one(user, tmp_path / "in.tsv", TABLE)
    user.choose("Export")
    wait(user)
    with user.answering(tmp_path / "out.tsv"):
        click(user, user.panel(ExportDialog).ok)
    assert (tmp_path / "out.tsv").read_text("utf-8") == TABLE


def test_links_that_may_count_from_one_are_shown_first_and_the_user_decides(user, tmp_path):
    open_one(user, tmp_path / "in.tsv", "the cat naps\tde kat dut\t1-1 2-2\n")
    dialog = user.panel(ImportDialog)
    assert "no position 0" in dialog.faults.toPlainText()
    pick(user, dialog.links_from, "1")
    assert [link.ends for link in dialog.arrival.corpus[0].links] == [(1, 1), (2, 2)]
    dialog.reject()


def test_two_trees_of_a_bundle_are_chosen_as_the_sides(user, tmp_path):
    open_one(user, tmp_path / "in.treex", TREEX)
    dialog = user.panel(ImportDialog)
    pick(user, dialog.sides[0], "en:t")
    assert {"sleep", "sleeping"} <= user.drawn_text(dialog.preview)
    dialog.reject()

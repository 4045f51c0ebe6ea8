"""Pairs that are typed or pasted, with no file."""

import pytest
from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QApplication, QPushButton

import dotgui
from dotgui.cli import main
from dotgui.formats import FormatError
from dotgui.gui.induction.typed_pairs import TITLE, TypedPairsDialog
from dotgui.gui.induction.typed_text import read_typed

LEFT, CONTROL = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ControlModifier
ASIDES = "".join(
    f"{name} {verb}.\t{name} (sic) {verb}.\n"
    for name, verb in (("Ana", "canta"), ("Luis", "corre"), ("Eva", "duerme"), ("Juan", "salta"))
)


def paste(user, text):
    dialog = user.panel(TypedPairsDialog)
    QApplication.clipboard().setText(text)
    user.qtbot.keyClick(dialog.editor, Qt.Key.Key_V, CONTROL)
    return dialog


@pytest.mark.parametrize("divider", ["\t", " | ", "|||", " -> ", " => ", "→"])
def test_a_line_is_divided_at_a_tab_a_bar_or_an_arrow_and_never_at_a_comma(divider):
    read = read_typed(f"Yes, he is.{divider}Yes, he is, isn't he?\n\nWell, no.\nSo, yes.")
    assert read.pairs == (("Yes, he is.", "Yes, he is, isn't he?"),)
    assert [report[:5] for report in read.skipped] == ["row 3", "row 4"]


def test_a_spreadsheet_may_bring_a_header_and_other_columns():
    read = read_typed("id\tone\tmany\n1\tA cat naps.\tCats nap.\n2\tA dog digs.\tDogs dig.\n")
    assert (read.target_name, read.pairs[1]) == ("many", ("A dog digs.", "Dogs dig."))
    with pytest.raises(FormatError, match="between the two sentences"):
        read_typed("One, two.\nThree, four.")


def test_pasted_pairs_answer_at_once_and_keep_their_brackets(user, tmp_path, capsys):
    buttons = user.shell.findChildren(QPushButton)
    user.qtbot.mouseClick(next(b for b in buttons if b.text() == TITLE), LEFT)
    dialog = paste(user, ASIDES)
    user.qtbot.keyClicks(dialog.sentence, "Pepe nada.")
    user.qtbot.keyClick(dialog.sentence, Qt.Key.Key_Return)
    assert user.candidates()[0] == "Pepe (sic) nada."
    assert user.bench.session.document.modified and not dialog.isVisible()
    assert not user.try_panel.table.isColumnHidden(1)

    assert dotgui.train(user.bench.session.corpus).transform("Pepe nada.")[0].sentence == (
        "Pepe (sic) nada."
    )
    (tmp_path / "pairs.tsv").write_text(ASIDES)
    (tmp_path / "in.txt").write_text("Pepe nada.\n")
    main(["transform", str(tmp_path / "pairs.tsv"), "--input", str(tmp_path / "in.txt")])
    assert capsys.readouterr().out == "Pepe (sic) nada.\n"


def test_escape_keeps_the_text_and_pairs_join_a_corpus_in_one_step(user, mislinked):
    user.open(mislinked)
    before = user.bench.session.corpus
    user.choose("Type or Paste Pairs")
    dialog = paste(user, "Paul sees Mary | Paul voit Mary\nMary sees Anne | Mary voit Anne")
    user.qtbot.keyClick(dialog, Qt.Key.Key_Escape)
    user.choose("Type or Paste Pairs")
    user.qtbot.mouseClick(dialog.learn, LEFT)
    user.wait()
    assert [pair.target.root.label for pair in user.bench.session.corpus] == ["S"] * 4
    user.choose("Undo")
    assert user.bench.session.corpus is before

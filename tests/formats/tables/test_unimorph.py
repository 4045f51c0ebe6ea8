import pytest

from dotgui import FormatError
from dotgui.formats.tables.unimorph import read_paradigms
from dotgui.formats.text.files import reading_files
from tests.formats.more_samples import workbook

ROWS = [("go", "goes", "V;PRS;3"), ("go", "went", "V;PST"), ("go", "had gone", "V;PRF")]


def table(row, above=""):
    return (above + "".join(row.format(*cells, n=n) for n, cells in enumerate(ROWS, 1))).encode()


@pytest.mark.parametrize(
    ("data", "note"),
    [
        (table("{}\t{}\t{}\n\n", "# English\n"), ""),
        (table("{},{},{}\r\n"), ""),
        (table('{};{};"{}"\n', "sep=;\n"), ""),
        (table("{};{};{}\n"), ""),
        (table("{}\t{}\t{}\n", "Verbs\nHeadword\tSpelling\tAnalysis\n"), "row 2 was taken for"),
        (table("{1}\t{0}\t{2}\n", "form\tlemma\tfeatures\n"), "columns 2, 1 and 3"),
        (table("{0}\t{2}\t{1}\n"), "columns 1, 3 and 2"),
        (table("{2}\t{1}\t{0}\n"), "columns 3, 2 and 1"),
        (table("{n}\t{}\t{}\t{}\n"), "columns 2, 3 and 4"),
        (workbook("xlsx", ROWS), ""),
    ],
    ids=range(10),
)
def test_a_table_gives_the_same_forms_however_it_was_saved(tmp_path, data, note):
    (tmp_path / "table").write_bytes(data)
    with reading_files(None) as opened:
        entries = read_paradigms(tmp_path / "table")
    assert entries == [(lemma, {*features.split(";")}, form) for lemma, form, features in ROWS]
    assert note in " ".join(opened.notes)


@pytest.mark.parametrize("row", ["{} {} {}\n", "{0}\t{2}\n", "{}\t{}\n"])
def test_a_table_without_three_columns_is_refused(tmp_path, row):
    (tmp_path / "table").write_bytes(table(row))
    with pytest.raises(FormatError, match="a lemma, a form and features"):
        read_paradigms(tmp_path / "table")

import csv
import io

import pytest

from dotgui.formats import FormatError
from dotgui.formats.tables.writer import table_text, write_table


@pytest.mark.parametrize("delimiter", ["\t", ","])
@pytest.mark.parametrize(
    "text", ["=1", "+1", "-1", "@A", "  =1", "\t=1", "＝1", '"=1"', "a\t=1\n=2"]
)
def test_no_cell_is_read_back_as_a_formula(text, delimiter):
    (row,) = csv.reader(io.StringIO(table_text([[text, "b"]], delimiter)), delimiter=delimiter)
    assert row[1:] == ["b"]
    assert row[0].lstrip()[0] not in "=+-@＝"


@pytest.mark.parametrize(("name", "text"), [("a.tsv", "é, b\t-2.5\n"), ("a.CSV", '"é, b",-2.5\n')])
def test_the_extension_picks_the_delimiter_and_numbers_stay_numbers(tmp_path, name, text):
    write_table(tmp_path / name, [["é, b", -2.5]])
    assert (tmp_path / name).read_text(encoding="utf-8") == text


def test_a_failed_write_leaves_the_old_table(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError("the disk is full")

    path = tmp_path / "a.tsv"
    write_table(path, [["old"]])
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(FormatError, match="disk is full"):
        write_table(path, [["new"]])
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old\n"]

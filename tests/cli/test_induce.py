from pathlib import Path

import pytest

import dotgui

TABLE = """statement;question
the cat can sleep .;can the cat sleep ?
a dog can eat .;
a dog will sleep .;will a dog sleep ?
"""


@pytest.fixture(autouse=True)
def table(command):
    Path("pairs.csv").write_text(TABLE)


def test_induce_writes_linked_unreviewed_pairs_and_reports_the_odd_row(command):
    code, _, warnings = command("induce pairs.csv -o out.dotgui --selection leaf --seed 3")
    corpus = dotgui.load("out.dotgui")
    assert code == 0
    assert "row 3 has one sentence only" in warnings
    assert (corpus.source_name, corpus.target_name) == ("statement", "question")
    assert [p.target.sentence for p in corpus] == ["can the cat sleep ?", "will a dog sleep ?"]
    assert all(pair.links and pair.status is dotgui.Status.UNREVIEWED for pair in corpus)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("induce pairs.csv -o pairs.csv --to dotgui", "input file"),
        ("induce pairs.csv -o out.dotgui --depth -1", "0 or more"),
        ("induce pairs.csv -o out.dotgui --columns 1 5", "from 1 to 2"),
        ("induce pairs.csv -o out.dotgui --background absent.mrg", "no such treebank"),
    ],
)
def test_bad_input_is_explained_and_nothing_is_written(command, line, cause):
    code, _, warnings = command(line)
    assert (code, cause in warnings) == (2, True)
    assert [path.read_text() for path in Path().iterdir()] == [TABLE]


def test_sentences_that_reparsing_leaves_out_are_reported_in_plain_words(command, recwarn):
    long = " ".join(f"w{number}" for number in range(41))
    Path("long.tsv").write_text(f"a cat\tcat a\n{long}\t{long}\n")
    code, _, warnings = command("induce long.tsv --no-header -o out.dotgui --depth 1")
    assert code == 0
    assert "dotgui: reparsing stopped at its limit of 40 words" in warnings
    assert not [warning for warning in recwarn if "reparsing" in str(warning.message)]

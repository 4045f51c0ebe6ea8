import pytest

from dotgui import FormatError, read_sentence_pairs

PAIRS = (
    ("The café is open.", "Is the café open?"),
    ("Yes, it rains.", "Does it rain, then?"),
    ("We are late.", "Are we late?"),
)


@pytest.fixture
def read(tmp_path):
    def run(*texts, saved_as="utf-8", **options):
        paths = [tmp_path / name for name in ("en.txt", "fr.txt")[: len(texts)]]
        for path, text in zip(paths, texts, strict=True):
            path.write_bytes(text.encode(saved_as))
        return read_sentence_pairs(*paths, **options)

    return run


def table(row):
    return "".join(row.format(*pair, n=n) for n, pair in enumerate(PAIRS, 1))


@pytest.mark.parametrize("saved_as", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "row",
    [
        "{}\t{}\n",
        "{};{}\r\n;\r\n",
        '"{}", "{}"\n',
        '"{}"\t"{}"\n',
        "{} ||| {}\n",
        "s{n}\t{}\t\t{}\tok\t2020-01-0{n}\n",
    ],
)
def test_a_table_gives_the_same_pairs_however_it_was_saved(read, row, saved_as):
    assert read(table(row), saved_as=saved_as).pairs == PAIRS


def test_a_header_names_the_sides_and_a_title_is_reported(read):
    found = read("My data\n\nid;Statement;Question\n" + table("{n};{};{}\n"))
    assert (found.pairs, found.rows) == (PAIRS, (4, 5, 6))
    assert (found.source_name, found.target_name) == ("Statement", "Question")
    assert "row 1 was taken for a title: “My data”" in found.notes


def test_the_user_overrules_the_header_and_the_columns(read):
    found = read("Hello\tSalut\n" + table("{}\t{}\n"), header=False, columns=(2, 1))
    assert found.pairs[0] == ("Salut", "Hello")


def test_quotation_marks_of_the_sentences_stay_in_a_tsv(read):
    pairs = (('"Go," I said.', '"Va", dis-je.'), ('"It is', '"Il est'), ('late."', 'tard."'))
    assert read("".join(f"{s}\t{t}\n" for s, t in pairs)).pairs == pairs


def test_a_row_with_one_sentence_is_reported_and_the_rest_kept(read):
    found = read(table("{}\t{}\n") + "\n\tIs it alone?\n")
    assert found.pairs == PAIRS
    assert found.skipped == ("row 5 has one sentence only: “Is it alone?”",)


def test_a_comma_outside_quotes_does_not_cut_a_sentence_silently(read):
    found = read(table("{},{}\n"))
    assert found.pairs == PAIRS[::2]
    assert found.skipped[0].startswith("row 2 has too many cells")


def test_two_files_pair_line_by_line(read):
    found = read("One.\nTwo.\nThree.\n\n", "Un.\n\nTrois.")
    assert found.pairs == (("One.", "Un."), ("Three.", "Trois."))
    assert (found.source_name, found.skipped) == ("en", ("line 2 has one sentence only: “Two.”",))


@pytest.mark.parametrize(
    ("texts", "cause"),
    [
        (["One.\nTwo.\nThree.\n", "Un.\nTrois.\n\n"], "end at line 2, but .* at line 3"),
        (["It rains.\nYes, it does.\nWe stay.\n"], "no two columns"),
        (["It rains.\nYes, it does.\n"], "no two columns"),
        (["English,French\n"], "no row has both"),
        (["(S (NP a) (VP b))\n"], "trees already"),
    ],
)
def test_files_without_clear_pairs_are_refused(read, texts, cause):
    with pytest.raises(FormatError, match=cause):
        read(*texts)

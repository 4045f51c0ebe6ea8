"""Which tree is paired with which, and what the user is told of it."""

import random
from pathlib import Path

import pytest

from dotgui.formats import FormatError, load, read_corpus, repair
from dotgui.formats.swapping import swapped

_CHANCE = random.Random(0)
WORDS = [[f"w{n}"] * _CHANCE.randint(1, 12) for n in range(40)]


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def file(name, text):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")
    return name


def conllu(*named):
    return "".join(f"# sent_id = {n}\n1\t{w}\t_\tX\t_\t_\t0\troot\t_\t_\n\n" for n, w in named)


def brackets(sentences):
    return "".join(f"(S {' '.join(f'(W {word})' for word in words)})\n" for words in sentences)


def pairs(corpus):
    return [pair.source.sentence + pair.target.sentence for pair in corpus]


def test_file_names_match_by_their_numbers_whatever_marks_the_side():
    for number, word in (10, "b"), (2, "a"):
        file(f"en/en_{number}.mrg", f"(W {word})")
        file(f"nl/nl_{number:03}.conllu", conllu(("s", word.upper())))
    file("en/notes.txt", "Not a tree.")
    file("en/en_2.mrg~", "(W old)")
    reading = read_corpus("en", "nl")
    assert pairs(reading.corpus) == ["aA", "bB"]
    assert reading.notes[0].endswith("en_2.mrg~, notes.txt")


def test_ids_pair_what_they_can_and_the_rest_is_kept():
    source = file("a", conllu(("en-1", "a"), ("en-3", "c"), ("en-7", "g")))
    reading = read_corpus(source, file("b", conllu(("nl-7", "G"), ("nl-1", "A"))))
    assert pairs(reading.corpus) == ["aA", "gG"]
    assert [alone.tree.id for alone in reading.corpus.unpaired] == ["en-3"]
    assert reading.doubtful and reading.notes[1].endswith("en-3")


def test_ids_that_only_count_each_side_hide_no_missing_tree():
    words = ["a", "bbbbbbbb", "cc", "dddddddddddd"]
    files = (file(n, conllu(*enumerate(w, 1))) for n, w in (("a", words), ("b", words[1:])))
    with pytest.raises(FormatError, match="drift apart at tree 1"):
        load(*files)


def test_sides_that_were_aligned_by_hand_stay_so_whatever_their_ids():
    words = ["a", "bbbbbbbb", "cc", "dddddddddddd"]
    source = file("a", conllu(*zip("1234", words, strict=True)))
    corpus = load(source, file("b", conllu(*zip("2346", words, strict=True))))
    assert pairs(corpus) == [word * 2 for word in words]


def test_sides_of_equal_length_that_drift_are_pointed_out():
    source = file("a", brackets(WORDS))
    assert len(read_corpus(source, source).notes) == 1
    reading = read_corpus(source, file("b", brackets([*WORDS[:10], *WORDS[11:], ["x"]])))
    assert "drifted apart from about pair 11" in reading.notes[1]


def test_uneven_sides_can_be_opened_to_be_mended():
    reading = read_corpus(file("a", brackets(WORDS)), file("b", brackets(WORDS[:-2])), uneven=True)
    assert (len(reading.corpus), len(reading.corpus.unpaired), reading.doubtful) == (38, 2, True)


def test_a_damaged_pair_of_two_formats_can_be_swapped_and_repaired():
    reading = read_corpus(file("a", "(S (W a)\n"), file("b", conllu(("1", "A"))))
    corpus = swapped(reading.corpus)
    assert pairs(repair(corpus, 0, [corpus.damaged[0].texts[0], "(S (W a))"])) == ["Aa"]


def test_a_few_translations_in_one_file_still_alternate():
    texts = ["the cat sleeps", "de kat slaapt", "the dog is here", "de hond is hier"]
    assert len(load(file("a", brackets(text.split() for text in texts)))) == 2


@pytest.mark.parametrize(
    "choice",
    [
        {"lone": True},
        {"links_from": 1},
        {"sides": ("a", "b")},
        {"sheet": "a"},
        {"encoding": "big5"},
    ],
)
def test_a_choice_without_effect_is_reported(choice):
    path = file("a", "(W a)")
    assert "has no effect" in read_corpus(path, path, **choice).notes[-1]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ('<?xml version="1.0"?><FoLiA/>', "FoLiA"),
        ("<recipes>\n<soup/>\n</recipes>", "root element <recipes>"),
        ("# ::snt Go\n(g / go-02\n  :ARG0 (y / you))\n", "AMR"),
        ("%PDF-1.4\n", "PDF"),
    ],
)
def test_a_format_that_is_not_read_is_refused_by_its_name(text, name):
    with pytest.raises(FormatError, match=name):
        load(file("a", text), "a")


def test_childless_brackets_are_words_only_when_asked_for():
    path = file("a", "(a (b (c) (d)))")
    assert read_corpus(path, childless=True).corpus.unpaired[0].tree.sentence == "c d"
    assert read_corpus(path).faults

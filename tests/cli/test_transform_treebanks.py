import json
from pathlib import Path

import pytest

import dotgui
from dotgui.corpus import Side, Unpaired
from tests.dependency_pairs import arcs, scheme_corpus, schemes

GIVEN, EXPECTED = schemes("Mary", "slept", "Rome")
CONVERT = "transform ud.conllu sud.conllu --input new.conllu"
PHRASES = "(S (NP-SBJ (DT the) (NN dog)) (VP (VBD slept)))\n"


@pytest.fixture(autouse=True)
def files(command):
    dotgui.save(scheme_corpus(4), "ud.conllu", "sud.conllu")
    dotgui.save(dotgui.Corpus(unpaired=(Unpaired(Side.SOURCE, GIVEN),)), "new.conllu")


def test_a_damaged_tree_keeps_its_place_and_the_others_get_their_answers(command):
    cycle = "1\ta\t_\tN\t_\t_\t2\tx\t_\t_\n2\tb\t_\tN\t_\t_\t1\tx\t_\t_\n\n"
    Path("new.conllu").write_text(cycle + Path("new.conllu").read_text())
    code, output, warnings = command(f"{CONVERT} -o out.conllu")
    assert (code, output) == (2, "")
    assert "new.conllu, line 1: the heads of “a” do not lead to a root" in warnings
    lost, made = dotgui.load_treebank("out.conllu")
    assert (lost.sentence, arcs(made)) == ("_", arcs(EXPECTED))


def test_json_has_the_arcs_and_a_corpus_file_has_both_sides(command):
    code, output, _ = command(f"{CONVERT} --json -o out.dotgui")
    words = json.loads(output)["candidates"][0]["words"]
    assert (code, words[0]["head"], words[0]["relation"]) == (0, 2, "subj")
    (pair,) = dotgui.load("out.dotgui")
    assert (arcs(pair.source), arcs(pair.target)) == (arcs(GIVEN), arcs(EXPECTED))


def test_text_is_written_a_sentence_a_line(command):
    assert command(f"{CONVERT} -o out.txt")[0] == 0
    assert Path("out.txt").read_text() == "Mary has slept in Rome\n"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("-o new.conllu", "it is an input file"),
        ("--input all.dotgui", "this is a corpus"),
        ("--dictionary missing.tsv", "missing.tsv"),
    ],
)
def test_a_bad_file_is_refused(command, options, message):
    dotgui.save(scheme_corpus(1), "all.dotgui")
    code, _, warnings = command(f"{CONVERT} {options}")
    assert code == 2
    assert message in warnings


def test_convert_applies_a_head_table_and_learns_one(command):
    Path("one.mrg").write_text(PHRASES)
    Path("table.txt").write_text("NP left DT\n* right\n")
    expected = [("the", 3, "SBJ"), ("dog", 1, "dep"), ("slept", None, "root")]
    for line in (
        "convert one.mrg -o one.conllu --heads table.txt",
        "convert one.mrg one.conllu --to heads -o learned.txt",
        "convert one.mrg -o two.conllu --heads learned.txt",
        "convert one.mrg -o three.conllu --learn-heads one.mrg one.conllu",
    ):
        assert command(line)[0] == 0
    for name in ("one", "two", "three"):
        assert arcs(*dotgui.load_treebank(f"{name}.conllu")) == expected

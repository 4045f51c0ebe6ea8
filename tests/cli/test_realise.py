import json
from dataclasses import replace
from pathlib import Path

import pytest

import dotgui

CYCLE = "1\ta\ta\tX\t_\t_\t2\tA1\t_\t_\n2\tb\tb\tX\t_\t_\t1\tA2\t_\t_\n\n"


@pytest.fixture
def files(tmp_path):
    """Ten of the sample's pairs, and an input of their first two deep trees around a cycle."""
    corpus = dotgui.load("sample:english-deep")
    paths = [tmp_path / name for name in ("deep.conllu", "surface.conllu")]
    dotgui.save(replace(corpus, pairs=corpus.pairs[:10]), *paths)
    first, second, *_ = paths[0].read_text().split("\n\n")
    (tmp_path / "in.conllu").write_text(f"{first}\n\n{CYCLE}{second}\n\n")
    return "realise deep.conllu surface.conllu --input in.conllu"


def test_a_cycle_gets_one_message_and_the_others_their_answers(command, files):
    code, out, err = command(files)
    assert (code, out) == (1, "The farmer feeds the horses .\n\nA child opened the door .\n")
    assert err.count("in.conllu, line ") == err.count("do not lead to a root") == 1


def test_json_has_the_stages_and_a_treebank_keeps_the_places(command, files):
    _, out, _ = command(f"{files} --json -o out.conllu")
    first, failed, _ = map(json.loads, out.splitlines())
    assert first["text"] == "The farmer feeds the horses."
    assert first["stages"][2]["result"] == "the farmer feed the horse"
    assert failed["sentence"] is None and "root" in failed["problem"]
    trees = dotgui.load_treebank("out.conllu")
    assert [tree.words[-2:][0].form for tree in trees] == ["horses", "_", "door"]


def test_written_rules_stand_beside_the_learned_ones(command, files):
    _, out, err = command(f"{files} --json --rules sample:english-deep")
    record = json.loads(out.splitlines()[0])
    both = {each["basis"]: each["sentence"] for each in (record, *record["others"])}
    assert both == dict.fromkeys(("learned", "written"), "The farmer feeds the horses .")
    assert f"the {record['basis']} sentences come first" in err


def test_bad_rules_come_second(command, files):
    Path("bad.tsurgeon").write_text("NOUN=noun\n\ndelete noun\n")
    _, out, _ = command(f"{files} --text --rules bad.tsurgeon")
    assert out.startswith("The farmer feeds the horses.\n")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("surface.conllu --input in.conllu", "For deep input, give pairs"),
        ("surface.conllu deep.conllu --input in.conllu", "give DEEP, then SURFACE"),
        ("surface.conllu --input phrases.mrg", "phrases.mrg: this has no dependency trees"),
        ("phrases.mrg --input in.conllu", "no dependency trees to learn from"),
        ("surface.conllu --input sample:questions", "no trees to realise"),
        ("surface.conllu --input in.conllu -o in.conllu", "it is an input file"),
    ],
)
def test_a_file_of_the_wrong_kind_gets_a_message(command, files, line, message):
    Path("phrases.mrg").write_text("(S (NP we) (VP left))\n")
    code, out, err = command(f"realise {line}")
    assert (code, out) == (2, "")
    assert message in err.splitlines()[-1]

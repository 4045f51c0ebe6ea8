import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import dotgui

TRANSFORM = "transform sample:aux-fronting"
STATEMENT = "Mary who is sleeping is happy"
QUESTION = "is Mary who is sleeping happy"


def test_a_statement_becomes_a_question_and_back(command):
    assert command(TRANSFORM, STATEMENT) == (0, QUESTION + "\n", "")
    assert command(f"{TRANSFORM} --reverse", QUESTION) == (0, STATEMENT + "\n", "")


def test_a_line_without_a_candidate_keeps_its_place_and_exits_1(command):
    code, output, warnings = command(f"{TRANSFORM} --plain", f"zebras\n\n{STATEMENT}\n")
    assert (code, output) == (1, f"\n\n{QUESTION}\n")
    assert "line 1: " in warnings and "zebras" in warnings and "line 2: " in warnings


def test_json_has_one_object_for_every_line(command):
    _, output, _ = command(f"{TRANSFORM} --plain --json -n 1", f"{STATEMENT}\nzebras\n")
    found, failed = map(json.loads, output.splitlines())
    (best,) = found["candidates"]
    assert (found["input"], found["problem"], best["sentence"]) == (STATEMENT, None, QUESTION)
    assert dotgui.parse_tree(best["tree"]).sentence == QUESTION
    assert dotgui.parse_tree(best["source_tree"]).sentence == STATEMENT
    assert (best["basis"], best["lower_bound"]) == ("exemplars", False)
    assert best["log_probability"] < 0 < best["share"] <= 1
    assert failed["candidates"] == [] and "zebras" in failed["problem"]


def test_a_bad_tree_exits_2_and_the_other_lines_are_still_done(command):
    tree = dotgui.format_tree(dotgui.load("sample:aux-fronting")[0].source)
    code, output, warnings = command(f"{TRANSFORM} --trees --plain", f"{tree[:-1]}\n{tree}\n")
    assert (code, output) == (2, "\nis Mary happy\n")
    assert "line 1: the tree has a bracket that is never closed" in warnings


def test_input_is_utf8_whatever_the_platform_chooses(command):
    Path("a.mrg").write_text("(S@1 (N café))", encoding="utf-8")
    Path("b.mrg").write_text("(S@1 (N 咖啡))", encoding="utf-8")
    given = "\ufeffcafé\r\n".encode() + b"caf\xe9\n"
    code, output, warnings = command("transform a.mrg b.mrg --plain", given)
    assert (code, output) == (2, "咖啡\n\n")
    assert "line 2: the line is not UTF-8" in warnings


@pytest.mark.parametrize("options", ["-n 0", "--rank best"])
def test_a_bad_option_exits_2(command, options):
    assert command(f"{TRANSFORM} {options}")[:2] == (2, "")


def test_ctrl_c_ends_quietly(command, monkeypatch):
    def interrupt(*files, **options):
        raise KeyboardInterrupt

    monkeypatch.setattr("dotgui.cli.corpus_input.read_corpus", interrupt)
    assert command(TRANSFORM) == (130, "", "")


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX pipes")
def test_a_closed_pipe_ends_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "wb") as pipe:
        done = subprocess.run(
            [sys.executable, "-m", "dotgui", *TRANSFORM.split(), "--plain"],
            input=STATEMENT.encode(),
            stdout=pipe,
            stderr=subprocess.PIPE,
        )
    assert (done.returncode, done.stderr) == (141, b"")


def test_the_encoding_of_a_dictionary_is_reported_or_chosen(command, tmp_path):
    (tmp_path / "words.tsv").write_bytes("yak\tyéti\ncafe\tcafé\n".encode("cp1252"))
    line = "transform sample:aux-fronting --plain --dictionary words.tsv"
    assert "--encoding" in command(line, "Mary is happy")[2]
    assert "--encoding" not in command(f"{line} --encoding cp1252", "Mary is happy")[2]

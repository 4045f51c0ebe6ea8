import json
from pathlib import Path

import pytest


@pytest.fixture
def annotations(command):
    Path("s.mrg").write_text("(S (N a) (V b))\n")
    Path("t.mrg").write_text("(S (N c) (V d))\n")
    Path("gold.links").write_text("0-0 1?1\n")
    Path("other.links").write_text("0-0 0-1\n")


def test_each_annotation_may_take_several_files(command, annotations):
    code, output, _ = command(
        "compare s.mrg t.mrg gold.links --with s.mrg t.mrg other.links --json"
    )
    links = json.loads(output)["links"]
    assert (code, links["word"]["f"], links["phrase"]["f"]) == (0, 0.5, None)
    assert links["all"]["aer"] == pytest.approx(1 - (1 + 1) / (2 + 1))


def test_a_corpus_agrees_with_itself_in_another_format(command):
    command("convert sample:english-french -o copy.xml")
    code, output, _ = command("compare sample:english-french copy.xml")
    assert code == 0
    assert ["F", "100.0", "100.0", "100.0"] in [line.split() for line in output.splitlines()]


def test_pairs_without_links_are_not_linked(command):
    _, output, _ = command("compare sample:aux-fronting sample:aux-fronting --json")
    assert json.loads(output)["links"]["all"]["gold"] == 0


@pytest.mark.parametrize(
    ("files", "complaint"),
    [("s.mrg t.mrg gold.links", "--with"), ("s.mrg t.mrg --with t.mrg s.mrg", "no pair in common")],
)
def test_what_cannot_be_compared_is_bad_input(command, annotations, files, complaint):
    code, output, warnings = command(f"compare {files}")
    assert (code, output) == (2, "")
    assert complaint in warnings

"""``convert`` to the rule list and to tables."""

from pathlib import Path

import pytest


def test_the_rule_list_gives_each_rule_with_its_count_and_pairs(command):
    Path("a.mrg").write_text("(S@1 (N@2 Ada) (V@3 is))\n" * 7)
    Path("b.mrg").write_text("(Q@1 (V@3 is) (N@2 Ada))\n" * 7)
    assert command("convert a.mrg b.mrg -o rules.txt --to rules")[0] == 0
    lines = Path("rules.txt").read_text("utf-8").splitlines()
    assert lines[0] == "Rules: a ↔ b"
    assert "     7  S(1 2 3 4) ↔ Q(1 3 2 4)  (from 1, 2, 3, 4, 5 and 2 more)" in lines


@pytest.mark.parametrize(
    ("options", "cause"),
    [("-o a.mrg", "input file"), ("-o x y", "one file"), ("-o x --accepted-only", "no pair")],
)
def test_the_rule_list_is_refused_with_a_cause(command, options, cause):
    Path("a.mrg").write_text("(N rain)\n")
    code, _, warnings = command(f"convert a.mrg a.mrg --to rules {options}")
    assert (code, Path("a.mrg").read_text()) == (2, "(N rain)\n")
    assert cause in warnings


@pytest.mark.parametrize(("name", "start"), [("csv", "id,source,"), ("tsv", "id\tsource\t")])
def test_the_pairs_go_into_a_table(command, name, start):
    assert command(f"convert sample:aux-fronting -o pairs.txt --to {name}")[0] == 0
    assert Path("pairs.txt").read_text("utf-8").startswith(start)

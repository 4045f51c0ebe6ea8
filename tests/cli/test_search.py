"""``dotgui search`` and ``dotgui rewrite``."""

import json
from pathlib import Path

import pytest

import dotgui

TREES = "(S (NP (N Owls)) (VP (V hunt)))\n(S (NP (N Owls)) (VP (V eat) (NP (N mice))))\n"


@pytest.fixture
def files(command):
    Path("trees.mrg").write_text(TREES)
    Path("linked.mrg").write_text("(S@1 (N@2 owls) (V@3 hunt))\n(S@1 (N@2 Eulen) (X@3 jagen))\n")


def rewrite(command, rules, options=""):
    Path("rules.txt").write_text(rules)
    return command(f"rewrite trees.mrg --rules rules.txt {options or '-o out.mrg'}")


def test_search_prints_an_object_a_match(command, files):
    code, output, _ = command("search trees.mrg --pattern VP<(V<__=verb)<NP --json")
    match = "(VP (V eat) (NP (N mice)))"
    assert code == 0
    assert json.loads(output) == {
        "pair": "2",
        "side": "source",
        "match": match,
        "nodes": {"verb": "eat"},
    }


def test_search_lists_and_counts(command, files):
    assert command("search linked.mrg --pattern V")[1] == "1\towls [hunt]\tEulen [jagen]\n"
    counts = command("search trees.mrg --pattern NP<N=n --count-by n.form")[1]
    assert counts == "n.form\tcount\nOwls\t2\nmice\t1\n"
    assert command("search linked.mrg --linked labels")[1].endswith("S\tS\t1\nV\tX\t1\n")
    assert command("search trees.mrg --pattern N --count-by form -o n.csv")[0] == 0
    assert Path("n.csv").read_text("utf-8-sig") == "form,count\nOwls,2\nmice,1\n"


def test_search_tells_no_match_from_a_bad_pattern(command, files):
    assert command("search trees.mrg --pattern PP")[:2] == (1, "")
    code, _, warnings = command("search trees.mrg --pattern NP<<)")
    assert code == 2
    assert "column 5" in warnings
    assert warnings.endswith("  NP<<)\n      ^\n")
    assert command("search trees.mrg --pattern NP --count-by x.form")[0] == 2


def test_search_takes_a_head_table(command, files):
    Path("heads.txt").write_text("S left NP")
    assert command("search trees.mrg --pattern S<#NP")[0] == 1
    assert command("search trees.mrg --pattern S<#NP --heads heads.txt")[0] == 0


def test_rewrite_changes_every_tree_of_a_lone_treebank(command, files):
    assert rewrite(command, "N=n\n\nrelabel n NNS")[0] == 0
    assert Path("out.mrg").read_text() == TREES.replace("(N ", "(NNS ")


def test_rewrite_says_which_trees_it_deleted(command, files):
    _, _, warnings = rewrite(command, "S=s << mice\n\ndelete s")
    assert "a rule deleted the root: 1 (2)" in warnings
    assert len(dotgui.load_treebank("out.mrg")) == 1


def test_rewrite_makes_linked_pairs(command, files):
    assert rewrite(command, "VP < NP=object\n\ndelete object", "-o a.mrg b.mrg")[0] == 0
    (pair,) = dotgui.load("a.mrg", "b.mrg")
    assert (pair.source.sentence, pair.target.sentence) == ("Owls eat mice", "Owls eat")
    assert len(pair.links) == 5


@pytest.mark.parametrize(
    ("rules", "message"),
    [("N=n\n\nrelabel n N", "never stops"), ("N=n\n\ndelete m", "rules.txt, line 3: column 8")],
)
def test_a_bad_rule_writes_nothing(command, files, rules, message):
    code, _, warnings = rewrite(command, rules)
    assert code == 2
    assert message in warnings
    assert not Path("out.mrg").exists()

import json
from pathlib import Path

import pytest


def sentence(preposition, noun, misc):
    return (
        f"1\t{preposition}\t{preposition}\tADP\t_\t_\t2\tcase\t_\t_\n"
        f"2\t{noun}\t{noun}\tNOUN\t_\t_\t0\troot\t_\t{misc}\n\n"
    )


@pytest.fixture
def line(tmp_path):
    kinds = ("in", "Functor=LOC"), ("after", "Functor=TWHEN")
    training = (sentence(word, f"n{n}", misc) for n in range(15) for word, misc in kinds)
    (tmp_path / "train.conllu").write_text("".join(training))
    given = sentence("after", "tea", "Gloss=x") + sentence("in", "May", "Functor=TWHEN")
    (tmp_path / "in.conllu").write_text(given + sentence("with", "ease", "_"))
    return "label in.conllu -o out.conllu --train train.conllu --attribute"


def last_column():
    rows = Path("out.conllu").read_text().splitlines()
    return [row.split("\t")[-1] for row in rows if row.startswith("2")]


def test_only_missing_and_confident_values_are_filled_in(command, line):
    code, out, _ = command(f"{line} Functor --json --min-confidence 0.7")
    assert (code, last_column()) == (0, ["Gloss=x|Functor=TWHEN", "Functor=TWHEN", "_"])
    (record,) = map(json.loads, out.splitlines())
    assert (record["tree"], record["words"], record["value"]) == (1, "tea", "TWHEN")
    assert "after" in record["reasons"][0]


def test_an_unknown_attribute_is_refused_with_the_known_ones(command, line):
    code, _, err = command(f"{line} Role")
    assert code == 2 and "Functor" in err
    assert not Path("out.conllu").exists()


def test_phrase_trees_are_not_labelled_from_dependency_trees(command, line):
    Path("in.conllu").write_text("(S (NP we) (VP left))\n")
    code, _, err = command(f"{line} Functor")
    assert code == 2 and "both be dependency trees" in err

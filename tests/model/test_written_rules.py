"""Written rules beside learned ones, and the rule files that are shipped."""

from dataclasses import replace

import pytest

import dotgui
from dotgui import Basis, Corpus, Options, Word, parse_pair, parse_tree
from dotgui.corpus.dependency import dependency_tree
from dotgui.evaluation.protocol import Protocol
from dotgui.evaluation.rule_comparison import compare_rules
from dotgui.query.rewriting.rewriter import Rewriter
from dotgui.query.rewriting.syntax import read_rule_file

SWAP = "S < (N=noun $+ V=verb)\n\nmove verb $+ noun"
OPTIONS = Options(plain=True, rules=SWAP)
CORPUS = Corpus(
    tuple(
        parse_pair(f"(S@1 (N@2 {noun}) (V@3 {verb}))", f"(S@1 (V@3 {verb}) (N@2 {noun}))", noun)
        for noun, verb in [("owls", "hunt"), ("cats", "purr"), ("dogs", "bark"), ("bees", "hum")]
    )
)


def test_written_candidates_say_so_and_are_saved_with_the_corpus(tmp_path):
    dotgui.save(replace(CORPUS, settings=OPTIONS.to_settings()), tmp_path / "a.dotgui")
    model = dotgui.train(dotgui.load(tmp_path / "a.dotgui"))
    (candidate,) = model.transform("owls purr")
    assert (candidate.sentence, candidate.basis) == ("purr owls", Basis.WRITTEN)
    assert candidate.share == pytest.approx(1)
    assert model.transform("purr owls", reverse=True)[0].basis is Basis.EXEMPLARS


def test_rules_that_the_corpus_contradicts_rank_below_the_learned():
    model = dotgui.train(CORPUS, options=replace(OPTIONS, rules="V=verb\n\ndelete verb"))
    ranked = [(c.sentence, round(c.share, 2)) for c in model.transform("owls purr")]
    assert ranked == [("purr owls", 0.83), ("owls", 0.17)]


def test_a_rule_that_never_stops_leaves_the_learned_candidates():
    model = dotgui.train(CORPUS, options=replace(OPTIONS, rules="V=verb\n\nrelabel verb V"))
    assert [c.sentence for c in model.transform("owls purr")] == ["purr owls"]
    assert "never stops" in model.transform(parse_tree("(X (V go))")).problem


def test_evaluation_compares_written_learned_and_both():
    compared = compare_rules(CORPUS, Protocol(folds=2, trees=True), OPTIONS)
    exact = {name: each.measures["exact"].value for name, each in compared.items()}
    assert exact == {"written": 100, "learned": 0, "both": 100}


@pytest.mark.parametrize("reverse", [False, True])
def test_the_rules_for_questions_reproduce_their_sample(reverse):
    rewriter = Rewriter(read_rule_file("sample:questions"), reverse=reverse)
    pairs = [p.swapped() if reverse else p for p in dotgui.load("sample:questions").pairs[::10]]
    right = sum(rewriter.pair_from(p.source).target.sentence == p.target.sentence for p in pairs)
    assert right >= 0.95 * len(pairs)


def test_the_rules_for_deep_input_make_a_sentence():
    rows = [
        ("NOUN", "apple", "A2", 2, "Definite=Ind|Number=Sing"),
        ("VERB", "steal", "ROOT", None, "Aspect=Perf|ClauseType=Dec|Tense=Pres"),
        ("ADJ", "young", "A1INV", 5, "Degree=Pos"),
        ("PART", "not", "A1INV", 2, ""),
        ("NOUN", "thief", "A1", 2, "Definite=Def|Number=Plur"),
    ]
    words = [
        Word(n, tag, lemma, lemma, relation, head, attributes=(("feats", features),))
        for n, (tag, lemma, relation, head, features) in enumerate(rows, 1)
    ]
    pair = Rewriter(read_rule_file("sample:english-deep")).pair_from(dependency_tree(words))
    assert pair.target.sentence == "The young thieves have not stolen an apple ."

import json
import math
import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

import dotgui
from dotgui.corpus import Status
from dotgui.corpus.link_edits import remove_link
from dotgui.dop import ranking
from dotgui.dop.model import DopModel
from dotgui.formats.penn.brackets import format_tree, parse_tree
from dotgui.grammar.candidates import Ranking
from dotgui.grammar.options import Options
from dotgui.model.model import Model
from dotgui.parsing.failures import MAX_WORDS
from dotgui.progress import Cancelled, silent
from tests.dop.brute_force import Grammar, nested, words
from tests.linked_corpora import corpus_of, random_corpus

WORKED = Path(__file__).parents[1] / "worked"
EXPECTED = json.loads((WORKED / "expected.json").read_text(encoding="utf-8"))


def worked(name):
    return dotgui.load(WORKED / f"{name}.source.mrg", WORKED / f"{name}.target.mrg")


def model_of(corpus):
    return Model(corpus, Options(plain=True))


def probability(candidate):
    return math.exp(candidate.log_probability)


def close(expected):
    return pytest.approx(expected, rel=1e-10, abs=0)


@pytest.mark.parametrize("case", EXPECTED, ids=lambda case: case["input"])
def test_the_worked_examples_have_their_exact_probabilities(case):
    model = model_of(worked(case["corpus"]))
    sentences = model.transform(case["input"], reverse=case["reverse"])
    joint = model.transform(case["input"], reverse=case["reverse"], rank="joint")

    assert {c.sentence: probability(c) for c in sentences} == close(
        {sentence: float(Fraction(value)) for sentence, value in case["sentence"].items()}
    )
    found = {(format_tree(c.source_tree), format_tree(c.tree)): probability(c) for c in joint}
    assert found == close(
        {(p["source"], p["target"]): float(Fraction(p["probability"])) for p in case["joint"]}
    )
    assert not any(candidate.lower_bound for candidate in (*sentences, *joint))


IDENTITIES = {
    "sentence": lambda source, target: words(target),
    "tree": lambda source, target: target,
    "joint": lambda source, target: (source, target),
}


@pytest.mark.parametrize("derivations", [3, 1000], ids=["rescored", "summed"])
@pytest.mark.parametrize("seed", range(30))
def test_the_reduction_agrees_with_listing_every_fragment(seed, derivations, monkeypatch):
    monkeypatch.setattr(ranking, "DERIVATIONS", derivations)
    chance = random.Random(seed)
    pairs = [replace(pair, weight=chance.choice([0.5, 1, 3])) for pair in random_corpus(seed)]
    model, grammar = model_of(dotgui.Corpus(tuple(pairs))), Grammar(pairs)
    sentences = [pair.source.sentence.split() for pair in pairs if len(pair.source.words) < 5]
    for sentence in [*sentences, chance.choices("xy", k=3), chance.choices("xy", k=4)]:
        listed = list(grammar.derivations(sentence, depth=len(sentence)))
        for rank, identity in IDENTITIES.items():
            expected = Counter()
            for source, target, value in listed:
                expected[identity(source, target)] += value
            result = model.transform(" ".join(sentence), rank=rank, n=4)
            assert bool(result) == bool(expected)
            for found in result:
                key = identity(nested(found.source_tree.root), nested(found.tree.root))
                assert probability(found) == close(float(expected[key]))
                assert not found.lower_bound
            if derivations == 1000 and listed:
                assert probability(result[0]) == close(float(max(expected.values())))


@pytest.mark.parametrize("seed", range(15))
def test_a_tree_as_input_keeps_the_parses_with_that_source_tree(seed):
    corpus = random_corpus(seed)
    tree = min((pair.source for pair in corpus), key=lambda tree: len(tree.words))
    expected = Counter()
    for source, target, value in Grammar(corpus).derivations(tree.sentence.split(), depth=3):
        if source == nested(tree.root):
            expected[" ".join(words(target))] += value

    result = model_of(corpus).transform(tree, n=3)

    assert result
    assert [probability(c) for c in result] == close([float(expected[c.sentence]) for c in result])


def test_a_fragment_in_two_places_counts_twice_in_one_derivation():
    corpus = worked("argument-swap")
    listed = Grammar(corpus).derivations(["Anne", "misses", "the", "cat"], depth=4)
    expected = sorted((float(value) for _, _, value in listed), reverse=True)

    result = model_of(corpus).transform("Anne misses the cat", rank="derivation", n=len(expected))

    assert [probability(candidate) for candidate in result] == close(expected)
    assert [c.derivation.log_probability for c in result] == close(
        [c.log_probability for c in result]
    )


def test_a_unary_cycle_is_summed_to_its_limit():
    # The fragments of A are (A (A x)), (A A) and (A x), so P(x) = 2/3 + 1/3 P(x).
    model = model_of(corpus_of("(A@1 (A@2 x))", "(A@1 (A@2 y))"))
    assert [probability(candidate) for candidate in model.transform("x")] == close([1.0])


def test_a_cycle_that_adds_words_gives_ever_longer_outputs():
    model = model_of(corpus_of("(A@1 (A@2 x))", "(A@1 (W very) (A@2 y))"))
    found = {c.sentence: probability(c) for c in model.transform("x", n=3)}
    assert found == close({"very y": 4 / 9, "y": 1 / 3, "very very y": 4 / 27})


def test_a_wide_rule_with_its_slots_shuffled_is_scored_exactly():
    order = random.Random(1).sample(range(40), 40)
    source, target = (" ".join(f"(L{i}@{i + 1} w{i})" for i in side) for side in (range(40), order))
    model = model_of(corpus_of(f"(S {source})", f"(S {target})"))

    (best,) = model.transform(" ".join(f"w{i}" for i in range(40)))

    assert best.sentence == " ".join(f"w{i}" for i in order)
    assert (probability(best), best.lower_bound) == (close(1.0), False)


def test_a_probability_too_small_for_a_float_is_still_found():
    chain = "(A@1 (W@2 rare))"
    for link in range(3, 120, 2):
        chain = f"(A@{link} (W@{link + 1} common) {chain})"
    wide = f"(W@1 {' '.join(f'(V@{link} v)' for link in range(2, 80))})"
    model = model_of(corpus_of(chain, chain, wide, wide))
    assert -math.inf < model.transform("rare " * 40)[0].log_probability < -1000


def test_a_pruned_figure_is_marked_as_a_lower_bound():
    corpus = random_corpus(4, pairs=8)
    grammar = DopModel(Options(plain=True), reverse=False).updated(corpus.pairs).grammar
    sentence = max((pair.source.sentence.split() for pair in corpus), key=len)
    whole = ranking.plain_candidates(grammar, sentence, Ranking.SENTENCE, 50, silent)
    (pruned,) = ranking.plain_candidates(grammar, sentence, Ranking.SENTENCE, 1, silent, budget=200)

    exact = next(candidate for candidate in whole if candidate.sentence == pruned.sentence)
    assert pruned.lower_bound
    assert pruned.log_probability < exact.log_probability


def test_the_reports_example_works_both_ways_with_automatic_links():
    model = dotgui.train(dotgui.load("sample:aux-fronting"), plain=True)
    statement, question = "Mary who is sleeping is happy", "is Mary who is sleeping happy"
    assert model.transform(statement)[0].sentence == question
    assert model.transform(question, reverse=True)[0].sentence == statement


def test_a_derivation_tiles_both_trees_and_names_its_pairs():
    best = model_of(worked("aux-fronting")).transform("Mary who is sleeping is happy")[0]
    for derivation in best.derivations:
        sources = [node for step in derivation.fragments for node in step.source_nodes]
        targets = [node for step in derivation.fragments for node in step.target_nodes]
        assert sorted(sources) == sorted(derivation.pair.source.nodes)
        assert sorted(targets) == sorted(derivation.pair.target.nodes)
    top = best.derivation.fragments[0]
    assert top.target == "(SQ (VBZ is) (NP@1) (ADJP (JJ happy)))"
    assert top.pair_ids == ("1",)
    assert best.derivation.fragments[1].pair_ids == ("2",)


def test_an_updated_model_equals_a_fresh_one_and_leaves_the_old_one_alone():
    corpus = worked("argument-swap")
    old = model_of(corpus)
    before = old.transform("Anne misses the cat")
    edited = corpus.with_pair(2, remove_link(corpus[2], *corpus[2].links[1].ends))

    after = old.updated(edited).transform("Anne misses the cat")

    fresh = model_of(edited).transform("Anne misses the cat")
    assert [probability(c) for c in after] == close([probability(c) for c in fresh])
    assert after != before
    assert old.transform("Anne misses the cat") == before


def test_an_excluded_pair_teaches_nothing():
    corpus = worked("argument-swap")
    corpus = corpus.with_pair(0, replace(corpus[0], status=Status.EXCLUDED))
    result = model_of(corpus).transform("Anne misses the cat")
    assert [candidate.sentence for candidate in result] == ["Anne rate le chat"]


@pytest.mark.parametrize(
    ("given", "problem"),
    [
        ("Sue is glad", "“Sue”, “glad”"),
        ("happy is Mary", "“happy” + “is” + “Mary”"),
        ("  ", "no sentence"),
        ("Mary " * (MAX_WORDS + 1), f"limit is {MAX_WORDS}"),
        (parse_tree("(S (NP Mary) (VP (VBZ is) (ADJP (JJ glad))))"), "“glad” as JJ"),
    ],
    ids=["unknown words", "no rule", "empty", "too long", "tree"],
)
def test_an_input_without_an_answer_says_why(given, problem):
    result = model_of(worked("aux-fronting")).transform(given)
    assert not result
    assert problem in result.problem


def test_a_cancelled_parse_leaves_the_model_usable():
    def cancel(activity, done, total):
        if done:
            raise Cancelled

    model = model_of(worked("aux-fronting"))
    with pytest.raises(Cancelled):
        model.transform("Mary is happy", progress=cancel)
    assert model.transform("Mary is happy")[0].sentence == "is Mary happy"

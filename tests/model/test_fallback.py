import random
from dataclasses import replace

import pytest

import dotgui
from dotgui import Basis, Options, format_tree, parse_tree
from dotgui.corpus import Status
from dotgui.corpus.checks import pair_faults
from dotgui.grammar.candidates import Ranking
from dotgui.parsing.failures import NoParse
from tests.linked_corpora import corpus_of, random_corpus

GUESS = Options(plain=True, guess=True)
CORPUS = corpus_of(
    "(S (NP@1 (D@2 the) (N@3 dog)) (VP (V@4 is) (A@5 happy)))",
    "(Q (V@4 is) (NP@1 (D@2 the) (N@3 dog)) (A@5 happy))",
    "(S (NP@1 (D@2 a) (N@3 cat)) (VP (Z@4 sleeps)))",
    "(Q (X does) (NP@1 (D@2 a) (N@3 cat)) (B@4 sleep))",
)


@pytest.fixture(scope="module")
def model():
    return dotgui.train(CORPUS, options=GUESS)


def test_the_plain_model_guesses_only_when_asked(model):
    assert not dotgui.train(CORPUS, options=Options(plain=True)).transform("the fox is happy")
    best = model.transform("the fox is happy")[0]
    assert (best.sentence, best.basis) == ("is the fox happy", Basis.GUESSED)


@pytest.mark.parametrize(
    ("text", "subject"),
    [
        ("the fox is happy", "(NP (D the) (N fox))"),
        ("the dog dog is happy", "(NP (D the) (N dog) (N dog))"),
        ("dog is happy", "(NP (N dog))"),
    ],
)
def test_an_unequal_part_takes_the_label_of_what_it_stands_in_for(model, text, subject):
    tree = model.transform(text)[0].source_tree
    assert format_tree(tree) == f"(S {subject} (VP (V is) (A happy)))"


def test_the_derivation_names_the_neighbour(model):
    for text, neighbour in (("the fox is happy", "1"), ("a fox sleeps", "2")):
        assert model.transform(text)[0].derivation.fragments[0].pair_ids == (neighbour,)


def test_a_guess_works_in_reverse_and_keeps_the_neighbours_changes(model):
    assert model.transform("does a fox sleep", reverse=True)[0].sentence == "a fox sleeps"


def test_a_word_that_another_pair_translates_is_not_copied():
    corpus = corpus_of(
        "(S (N@1 dogs) (V@2 eat) (N@3 meat))",
        "(S (N@1 honden) (N@3 vlees) (V@2 eten))",
        "(S (N@1 cats) (V@2 sleep))",
        "(S (N@1 katten) (V@2 slapen))",
    )
    best = dotgui.train(corpus, options=GUESS).transform("cats eat tofu")[0]
    assert best.sentence == "katten tofu eten"


def test_a_guess_leaves_no_trace_on_later_answers(model):
    plain = dotgui.train(CORPUS, options=Options(plain=True))
    assert model.transform("a fox is happy")
    assert model.transform("a dog is happy") == plain.transform("a dog is happy")
    assert model.transform("a fox is happy")[0].basis is Basis.GUESSED


def test_without_a_shared_word_the_problem_is_reported(model):
    assert "“foxes”" in model.transform("foxes run").problem


def test_a_given_tree_is_not_replaced(model):
    assert not model.transform(parse_tree("(S (NP (D the) (N fox)) (VP (V is) (A happy)))"))


def test_an_excluded_pair_stops_lending(model):
    assert model.transform("fox is happy")
    edited = CORPUS.with_pair(0, replace(CORPUS[0], status=Status.EXCLUDED))
    assert not model.updated(edited).transform("fox is happy")


def test_the_default_model_guesses_where_its_parser_fails():
    # So many trees of one shape leave the parser's smoothing too little for any other.
    pairs = tuple(replace(CORPUS[0], id=str(number)) for number in range(1, 201))
    model = dotgui.train(replace(CORPUS, pairs=pairs), options=Options(without=("ranker",)))
    with pytest.raises(NoParse):
        model.parse("Dog is happy")
    best = model.transform("Dog is happy")[0]
    assert (best.sentence, best.basis) == ("Is dog happy", Basis.GUESSED)
    assert format_tree(best.source_tree) == "(S (NP (N Dog)) (VP (V is) (A happy)))"
    assert best.derivation.fragments[0].pair_ids == ("1",)
    assert dotgui.train(CORPUS).transform("Dog is happy")[0].basis is Basis.GENERALISED


@pytest.mark.parametrize("ranking", Ranking)
@pytest.mark.parametrize(
    "options", [GUESS, replace(GUESS, binarise="both", fold_labels=True, former_parents=True)]
)
def test_guesses_are_sound_pairs_that_spell_the_input(options, ranking):
    guesses = 0
    for seed in range(8):
        chance = random.Random(seed)
        text = " ".join(chance.sample(["x", "x", "y", "y", "new"], 5)[: chance.randint(2, 5)])
        result = dotgui.train(random_corpus(seed), options=options).transform(text, rank=ranking)
        shares = [candidate.share for candidate in result]
        assert shares == sorted(shares, reverse=True) and sum(shares) < 1 + 1e-9
        for candidate in result:
            guesses += candidate.basis is Basis.GUESSED
            assert candidate.source_tree.sentence == text
            assert not list(pair_faults(candidate.derivation.pair))
    assert guesses

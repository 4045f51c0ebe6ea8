import pytest
from sacrebleu import corpus_bleu

from dotgui import Basis, Candidate, Result, parse_pair
from dotgui.evaluation.measures import measure, wilson
from dotgui.evaluation.outcomes import score_pair


def flat(sentence):
    words = " ".join(f"(W {word})" for word in sentence.split())
    return parse_pair("(S (W x))", f"(S {words})", "1")


def outcome(expected, *outputs):
    candidates = (Candidate("", flat(o), 0, 1, Basis.EXEMPLARS, False, tuple) for o in outputs)
    return score_pair(0, flat(expected), Result(tuple(candidates)))


def test_wilson_intervals_are_the_published_ones():
    estimate = wilson(81, 263)  # Newcombe (1998)
    assert (round(estimate.low, 2), round(estimate.high, 2)) == (25.53, 36.62)
    assert (wilson(0, 20).low, wilson(20, 20).high) == (0, 100)


def test_each_measure_counts_its_own_thing():
    outcomes = [
        outcome("A b", "a B"),
        outcome("a b", "a c", "a b"),
        outcome("a b", *"vwxyz", "a b"),
        outcome("a b c"),
    ]
    values = {name: estimate.value for name, estimate in measure(outcomes).items()}
    assert values == {
        "exact": 25,
        "lemmatised": 25,
        "top_5": 50,
        "coverage": 75,
        "edit_distance": 6 / 4,
        "bleu": 0,
        "brackets": pytest.approx(100 * 2 / 7),
    }


def test_bleu_is_that_of_sacrebleu_with_a_repeatable_interval():
    texts = [("a b c d e f", "a b c d e"), ("a b c d", "a b c d"), ("a b c", "b b"), ("a b", "")]
    outcomes = [outcome(expected, *filter(None, [output])) for expected, output in texts]
    bleu = measure(outcomes)["bleu"]
    wanted = corpus_bleu([o for _, o in texts], [[e for e, _ in texts]], tokenize="none")
    assert bleu.value == pytest.approx(wanted.score)
    assert bleu.low < bleu.value < bleu.high
    assert measure(outcomes)["bleu"] == bleu


@pytest.mark.parametrize("texts", [["a"], ["a b", "c"], ["a b c d e", "a b"]])
def test_bleu_is_100_for_perfect_outputs_however_short(texts):
    assert measure([outcome(text, text) for text in texts])["bleu"].value == pytest.approx(100)

import multiprocessing
from dataclasses import replace

import pytest

import dotgui
from dotgui.evaluation.cross_validation import learning_curve
from dotgui.evaluation.protocol import NothingToEvaluate, Protocol, splits
from tests.evaluation.corpora import sleepers


def ids(pairs):
    return "".join(pair.id for pair in pairs)


@pytest.fixture
def seen(monkeypatch):
    """What each linker and each model was given."""
    from dotgui.linking import implicit
    from dotgui.model.model import Model

    seen = {"linker": [], "model": [], "words": []}
    saved_linker, initialise = implicit.saved_linker, Model.__init__

    def link(corpus, progress):
        seen["linker"].append(ids(corpus))
        return saved_linker(corpus, progress)

    def train(model, corpus, *arguments, **choices):
        seen["model"].append(ids(corpus))
        seen["words"].append({word.form for word in choices["known_words"]})
        initialise(model, corpus, *arguments, **choices)

    monkeypatch.setattr(implicit, "saved_linker", link)
    monkeypatch.setattr(Model, "__init__", train)
    return seen


def test_nothing_of_a_test_fold_reaches_the_linker_or_the_model(seen):
    evaluation = dotgui.evaluate(sleepers(), folds=2)
    assert seen == {"linker": ["246", "135"], "model": ["246", "135"], "words": [set(), set()]}
    assert [(miss.pair_id, miss.output) for miss in evaluation.misses] == [("5", None), ("6", None)]


def test_the_report_protocol_gives_the_model_the_words_of_its_own_test_fold(seen):
    dotgui.evaluate(sleepers(), folds=2, known_words=True)
    assert [words & {"Cy", "Di"} for words in seen["words"]] == [{"Cy"}, {"Di"}]
    assert seen["model"] == ["246", "135"]


def test_an_excluded_pair_is_in_no_fold_and_moves_no_other():
    corpus = sleepers()
    corpus = corpus.with_pair(1, replace(corpus[1], status=dotgui.Status.EXCLUDED))
    folds = splits(corpus, Protocol(folds=2))
    assert [(ids(f.training), ids(pair for _, pair in f.test)) for f in folds] == [
        ("46", "135"),
        ("135", "46"),
    ]


def test_trees_as_input_are_matched_with_their_labels():
    test = dotgui.Corpus(
        (dotgui.parse_pair("(Z (Y Ann) (V is) (A asleep))", "(Q is Ann asleep)", "1"),)
    )
    scores = [dotgui.evaluate(sleepers(), test=test, trees=trees) for trees in (False, True)]
    assert [score.measures["exact"].value for score in scores] == [100, 0]


def test_a_curve_tests_the_same_pairs_after_learning_from_more_and_more():
    points = list(learning_curve(sleepers(), Protocol(test=sleepers()), shares=(0.1, 0.5, 1)))
    assert [point.training_size for point in points] == [1, 3, 6]
    misses = [len(point.misses) for point in points]
    assert misses[0] > misses[1] > misses[2] == 0


def test_one_pair_cannot_be_split():
    with pytest.raises(NothingToEvaluate, match="too few pairs"):
        dotgui.evaluate(sleepers(["Ann"]))


def test_cancelling_ends_the_processes():
    def cancel(*_):
        if multiprocessing.active_children():
            raise dotgui.Cancelled

    with pytest.raises(dotgui.Cancelled):
        dotgui.evaluate(sleepers(), jobs=2, progress=cancel)
    assert not multiprocessing.active_children()


def test_the_plain_model_is_evaluated_without_reading_the_background(tmp_path):
    options = dotgui.Options(plain=True, background=(str(tmp_path / "gone.mrg"),))
    assert dotgui.evaluate(sleepers(), folds=2, options=options).outcomes

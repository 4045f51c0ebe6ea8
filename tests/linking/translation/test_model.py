"""Word translations learned from text alone."""

from itertools import product

import numpy as np
import pytest

from dotgui.linking.translation.cognates import likeness
from dotgui.linking.translation.hmm import NULL, REACH, forward_backward, transitions
from dotgui.linking.translation.model import TranslationModel
from dotgui.progress import Cancelled
from tests.bilingual import animals

TEXT = [(pair.source.sentence.split(), pair.target.sentence.split()) for pair in animals()]


@pytest.fixture(scope="module")
def model():
    return TranslationModel.train(TEXT)


@pytest.mark.parametrize(("length", "steps"), [(1, 1), (3, 4), (4, 2), (REACH + 3, 2)])
def test_forward_backward_matches_the_sum_over_all_alignments(length, steps):
    chance = np.random.default_rng(length)
    emissions, unaligned = chance.random((length, steps)), chance.random(steps)
    jumps = chance.random(2 * REACH + 1)
    moves = transitions(length, jumps)
    assert moves.sum(axis=1) == pytest.approx(1 - NULL)
    links, jumped, total = np.zeros((length, steps)), np.zeros(len(jumps)), 0
    for alignment in product([None, *range(length)], repeat=steps):
        probability, last, taken = 1, -1, []
        for j, i in enumerate(alignment):
            if i is None:
                probability *= NULL * unaligned[j]
            else:
                probability *= moves[last + 1, i] * emissions[i, j]
                taken.append((i, j, np.clip(i - last, -REACH, REACH) + REACH))
                last = i
        total += probability
        for i, j, jump in taken:
            links[i, j] += probability
            jumped[jump] += probability
    counts = np.zeros(len(jumps))
    assert forward_backward(emissions, unaligned, jumps, counts) == pytest.approx(links / total)
    assert counts == pytest.approx(jumped / total)


def test_words_that_occur_together_translate_each_other_in_any_letter_case(model):
    forward, backward, *_ = model.estimates(["Cat", "DOG", "eats"], ["mange", "chat", "Chien"])
    assert forward.argmax(axis=1).tolist() == backward.argmax(axis=1).tolist() == [1, 2, 0]


def test_an_unknown_word_is_linked_by_its_place(model):
    posteriors = model.posteriors(["the", "horse", "eats"], ["le", "cheval", "mange"])
    assert ((posteriors > 0.5) == np.eye(3)).all()


def test_an_unknown_form_borrows_from_words_that_begin_alike(model):
    forward = model.estimates(["birds", "dogs"], ["chiens", "oiseaux"]).forward
    assert forward.argmax(axis=1).tolist() == [1, 0]


def test_without_any_text_spelling_decides():
    forward, backward, *_ = TranslationModel.train([]).estimates(["Zurich"], ["Genf", "Zürich"])
    assert 0 < forward[0, 0] < forward[0, 1] <= 1
    assert 0 < backward[0, 0] < backward[0, 1] <= 1


def test_a_dictionary_translates_words_that_the_text_lacks():
    model = TranslationModel.train(TEXT, [("horse", "cheval"), ("cow", "vache"), ("", "rien")])
    forward = model.estimates(["horse", "cow"], ["vache", "cheval"]).forward
    assert forward.argmax(axis=1).tolist() == [1, 0]


def test_an_empty_sentence_has_an_empty_matrix():
    model = TranslationModel.train([([], ["le"]), *TEXT])
    assert model.posteriors([], ["le"]).shape == (0, 1)
    assert model.estimates(["the"], []).forward.shape == (1, 0)


def test_likeness_tells_a_subsequence_from_a_substring():
    subsequence, substring = likeness(["night", ""], ["Nacht", "x" * 500])
    assert subsequence.tolist() == [[0.6, 0], [0, 0]]
    assert substring.tolist() == [[0.4, 0], [0, 0]]


def test_training_can_be_cancelled_halfway():
    def cancel(activity, done, total):
        if 2 * done > total:
            raise Cancelled

    with pytest.raises(Cancelled):
        TranslationModel.train(TEXT, progress=cancel)

from itertools import pairwise, product

import numpy as np
import pytest

from dotgui.parsing.tagging.crf import marginals
from dotgui.parsing.tagging.tagger import Tagger
from dotgui.progress import Cancelled

SENTENCES = [["de", "fiets"], ["ik", "fiets"], ["de", "kat"], ["ik", "loop"], []]
TAGS = [["LID", "N"], ["VNW", "WW"], ["LID", "N"], ["VNW", "WW"], []]


@pytest.mark.parametrize("length", [1, 2, 4])
def test_marginals_agree_with_summing_over_every_tag_sequence(length):
    random = np.random.default_rng(length)
    scores, transitions = (random.normal(size=(n, 3)).astype(np.float32) for n in (length, 3))
    words, steps = np.zeros((length, 3)), np.zeros((3, 3))
    for tags in product(range(3), repeat=length):
        moves = sum(transitions[step] for step in pairwise(tags))
        mass = np.exp(scores[range(length), tags].sum() + moves)
        words[range(length), tags] += mass
        for before, tag in pairwise(tags):
            steps[tag, before] += mass

    expected = np.zeros((3, 3), np.float32)
    found = marginals(scores, np.exp(transitions), np.exp(transitions).T.copy(), expected)

    assert found == pytest.approx(words / words[0].sum(), abs=1e-5)
    assert expected == pytest.approx(steps / words[0].sum(), abs=1e-5)


def test_context_decides_for_ambiguous_and_unknown_words():
    tagger = Tagger(SENTENCES, TAGS)
    for word in ("fiets", "zwem"):
        assert [tagger.tag([first, word])[1] for first in ("de", "ik")] == ["N", "WW"]
    assert tagger.tag([]) == []


def test_a_tagger_on_a_base_knows_what_the_base_knows_and_can_add_tags():
    base = Tagger(SENTENCES * 9, TAGS * 9)
    tagger = Tagger([["ja", "!"], SENTENCES[0]] * 8, [["TSW", "LET"], TAGS[0]] * 8, base=base)
    assert tagger.tag(["ja", "!"]) == ["TSW", "LET"]
    assert Tagger(SENTENCES[:1], TAGS[:1], base=base).tag(["ik", "loop"]) == ["VNW", "WW"]


def test_training_can_be_cancelled():
    def cancel(*_):
        raise Cancelled

    with pytest.raises(Cancelled):
        Tagger(SENTENCES, TAGS, progress=cancel)

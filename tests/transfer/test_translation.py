import random
from itertools import pairwise, permutations, product

import pytest

from dotgui.progress import silent
from dotgui.transfer.translation.decoder import Search, translations
from dotgui.transfer.translation.language_model import BOUNDARY, START, LanguageModel
from dotgui.transfer.translation.lexicon import Aligned, Lexicon
from dotgui.transfer.translation.phrase_table import Phrase, consistent_spans


def language_model(chance):
    return LanguageModel(tuple(chance.choices("abc", k=chance.randint(1, 5))) for _ in range(8))


@pytest.mark.parametrize("context", [(), ("a",), ("a", "b"), START, ("x", "a")])
def test_the_language_model_sums_to_one(context):
    model = language_model(random.Random(0))
    words = ["a", "b", "c", BOUNDARY, "unknown"]
    assert sum(model.probability(context, word) for word in words) == pytest.approx(1)


@pytest.mark.parametrize("seed", range(10))
def test_a_wide_beam_finds_the_best_of_all_coverings(seed):
    chance, size = random.Random(seed), 4
    model, search = language_model(chance), Search(longest_jump=size, beam=999, margin=999)
    tag_model = language_model(chance)

    def phrase():
        words, tags = (tuple(chance.choices("abc", k=2)) for _ in range(2))
        return Phrase(words, (), (-chance.random(), 0, 0, 0, 0), (), tags)

    phrases = {(i, j): [phrase()] for i in range(size) for j in range(i + 1, size + 1)}

    def score(spans):
        chosen = [phrases[span][0] for span in spans]
        words = tuple(word for phrase in chosen for word in phrase.words)
        jumps = sum(abs(b[0] - a[1]) for a, b in pairwise([(0, 0), *spans]))
        evidence = search.evidence[0] * sum(phrase.evidence[0] for phrase in chosen)
        fluency = model.extend(START, (*words, BOUNDARY))[0]
        tags = tuple(tag for phrase in chosen for tag in phrase.tags)
        fluency += search.tags * tag_model.extend(START, (*tags, BOUNDARY))[0]
        return evidence + fluency + search.word * len(words) - search.jump * jumps

    cuttings = (
        [0, *(n for n, cut in enumerate(cuts, 1) if cut), size]
        for cuts in product((0, 1), repeat=size - 1)
    )
    best = max(score(order) for cuts in cuttings for order in permutations(pairwise(cuts)))
    found = translations(size, phrases, model, tag_model, search, silent)
    assert found[0].score == pytest.approx(best)


@pytest.mark.parametrize("seed", range(10))
def test_phrases_are_the_spans_that_no_link_leaves(seed):
    chance = random.Random(seed)
    links = frozenset((chance.randrange(4), j) for j in [*range(5), chance.randrange(5)])
    expected = {
        (a, b, c, d)
        for a, b, c, d in product(range(5), range(5), range(6), range(6))
        if c < d and all((a <= i < b) == (c <= j < d) for i, j in links)
    }
    assert set(consistent_spans(Aligned("", tuple("abcd"), tuple("vwxyz"), links))) == expected


def test_an_unknown_word_is_guessed_from_its_stem_or_its_parts():
    lexicon = Lexicon([], [("skole", "school"), ("aften", "evening"), ("arbejde", "work")])
    assert lexicon.known("skolerne", "skole") == lexicon.guessed("skolen") == {("school",): 1}
    assert lexicon.guessed("aftenskolen") == {("evening", "school"): 1}
    assert lexicon.guessed("arbejdesaften") == {("work", "evening"): 1}
    assert lexicon.guessed("skov") == lexicon.guessed("1984") == {}

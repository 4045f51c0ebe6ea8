"""The tags of English words, and changes of inflection carried from one word to another."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dotgui.morphology import Inflection, inflect, inflection_between, possible_tags
from dotgui.morphology.english.spelling import add_ending, remove_ending


def penn(tag, new_tag):
    return Inflection(tag, new_tag, tag, new_tag)


@pytest.mark.parametrize(
    ("form", "tags"),
    [
        ("Plays", "NNS VBZ"),
        ("chased", "VBD VBN"),
        ("put", "VB VBP VBD VBN"),
        ("ate", "VBD"),
        ("water", "NN VB VBP"),
        ("sheep", "NN NNS"),
        ("does", "VBZ"),
        ("THE", "DT"),
        ("he", "PRP"),
        ("n’t", "RB"),
        ("forty-two", "CD"),
        ("?", "."),
        ("blork", ""),
        ("", ""),
    ],
)
def test_the_dictionary_gives_a_word_its_tags(form, tags):
    assert possible_tags(form) == frozenset(tags.split())


@pytest.mark.parametrize(
    ("words", "classes"),
    [
        ("Plays VBZ play VB", "VBZ VB"),
        ("play VBP play VB", "VBP VB"),
        ("put VBD put VB", "VBD VB"),
        ("go VB went VBD", "VB VBD"),
        ("blorked VBD blork VB", "VBD VB"),
        ("child NN children NNS", "NN NNS"),
        ("plays VERB play VERB", "VBZ VB"),
        ("plays NOUN play NOUN", "NNS NN"),
        ("saw V see V", "VBD VB"),
    ],
)
def test_two_forms_of_a_lemma_give_an_inflection_that_remakes_the_second(words, classes):
    form, tag, new_form, new_tag = words.split()
    inflection = inflection_between(form, tag, new_form, new_tag)
    assert inflection == Inflection(tag, new_tag, *classes.split())
    assert inflect(form, tag, inflection) == new_form


@pytest.mark.parametrize(
    "words",
    [
        "play NN play VB",
        "'s VBZ is VBZ",
        "plays VBZ sing VB",
        "play VERB play VERB",
        "saw NN see VB",
        "can MD could MD",
        "spielt VVFIN spielen VVINF",
        "犬 N 猫 N",
    ],
)
def test_other_changes_are_no_inflection(words):
    assert inflection_between(*words.split()) is None


@pytest.mark.parametrize(
    ("form", "tag", "new_tag", "expected"),
    [
        ("are", "VBP", "VBD", "were"),
        ("'re", "VBP", "VBD", "were"),
        ("am", "VBP", "VBD", "was"),
        ("’s", "VBZ", "VBD", "was"),
        ("were", "VBD", "VBP", "are"),
        ("is", "VBZ", "VBP", "are"),
        ("'ve", "VBP", "VBZ", "has"),
        ("Has", "VBZ", "VB", "have"),
        ("lay", "VBD", "VB", "lie"),
        ("lay", "VB", "VBD", "laid"),
        ("lied", "VBD", "VB", "lie"),
        ("found", "VBD", "VB", "find"),
        ("found", "VB", "VBD", "founded"),
        ("saw", "VBD", "VB", "see"),
        ("learn", "VB", "VBD", "learned"),
        ("learnt", "VBD", "VB", "learn"),
        ("leap", "VB", "VBD", "leaped"),
        ("co-wrote", "VBD", "VB", "co-write"),
        ("outswim", "VB", "VBD", "outswam"),
        ("vlog", "VB", "VBD", "vlogged"),
        ("gamify", "VB", "VBZ", "gamifies"),
        ("snarfled", "VBD", "VB", "snarfle"),
        ("went", "VB", "VBD", None),
        ("play", "VBZ", "VB", None),
        ("the", "VB", "VBD", None),
        ("42", "VB", "VBD", None),
    ],
)
def test_an_inflection_applies_to_any_word_of_its_class(form, tag, new_tag, expected):
    assert inflect(form, tag, penn(tag, new_tag)) == expected


def test_an_inflection_needs_its_tag_and_its_class():
    inflection = Inflection("VERB", "VERB", "VBZ", "VB")
    assert inflect("sings", "VERB", inflection) == "sing"
    assert inflect("sang", "VERB", inflection) is None
    assert inflect("dogs", "NOUN", inflection) is None


@settings(derandomize=True, deadline=None)
@given(
    st.from_regex(r"(bl|gr|sn|v)[aeiou](g|p|sh|rk|x|te|ppy|fle)", fullmatch=True),
    st.sampled_from(["s", "ed", "ing"]),
)
def test_a_regular_ending_comes_off_again(stem, ending):
    assert stem in remove_ending(add_ending(stem, ending), ending)

"""Agreement with a new subject, whose place is learned from the trees."""

from dataclasses import replace

import pytest

import dotgui
from dotgui import Word, parse_tree
from dotgui.morphology import in_agreement
from dotgui.transfer.agreement import Agreement
from dotgui.transfer.rules.examples import in_lower_case

ACTIVE = "(S (NP (NN dog)) (VP (VBZ has) (VP (VBN seen) (NP (NNS cats)))))"
PASSIVE = "(S (NP (NNS cats)) (VP (VBZ has) (VP (VBN been) (VP (VBN seen) (NP (NN dog))))))"


def agreement_of(name):
    pairs = dotgui.load(f"sample:{name}").pairs[:80]
    lower = [
        replace(p, source=in_lower_case(p.source), target=in_lower_case(p.target)) for p in pairs
    ]
    return Agreement(lower)


def mends(agreement, source, target):
    found = agreement.corrections(parse_tree(source).root, parse_tree(target).root)
    return [(word.label, word.form) for word in found.values()]


def test_a_verb_agrees_with_its_new_subject():
    assert mends(agreement_of("passive"), ACTIVE, PASSIVE) == [("VBP", "have")]


def test_a_verb_that_keeps_its_subject_is_left_as_the_input_has_it():
    assert mends(agreement_of("passive"), PASSIVE, PASSIVE) == []


def test_nothing_is_mended_where_the_corpus_keeps_its_subjects():
    assert mends(agreement_of("questions"), ACTIVE, PASSIVE) == []


@pytest.mark.parametrize(
    ("verb", "wanted", "expected"),
    [
        ("was/VBD", "other", "were/VBD"),
        ("were/VBD", "1sg", "was/VBD"),
        ("is/VBZ", "1sg", "am/VBP"),
        ("am/VBP", "other", "are/VBP"),
        ("'re/VBP", "3sg", "is/VBZ"),
        ("carry/VBP", "3sg", "carries/VBZ"),
        ("has/VBZ", "other", "have/VBP"),
        ("saw/VBD", "other", "saw/VBD"),
        ("is/VBZ", "", "is/VBZ"),
    ],
)
def test_a_finite_verb_takes_the_form_for_a_subject(verb, wanted, expected):
    form, tag = verb.split("/")
    mended = in_agreement(Word(1, tag, form), wanted)
    assert f"{mended.form}/{mended.label}" == expected

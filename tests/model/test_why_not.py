"""Where an expected sentence lost, and what decides between rules and words."""

import pytest

import dotgui
from dotgui.corpus import Corpus
from dotgui.formats.penn.brackets import parse_pair
from dotgui.model.model import Model
from dotgui.model.reasons.deciding import what_decides
from dotgui.model.rule_listing import RuleKind, learned_rules
from dotgui.model.why_not import why_not
from dotgui.progress import silent

NEGATED = """Paul mange|Paul ne mange pas
Anne dort|Anne ne dort pas
Marc chante|Marc ne chante pas
Luc parle|Luc ne parle pas
Zoé court|Zoé ne court pas
Léa arrive|Léa n' arrive pas
Jean écoute|Jean n' écoute pas
Yves oublie|Yves n' oublie pas
Rémi insiste|Rémi n' insiste pas"""
PLURALS = """gato come|gatos comen
perro ladra|perros ladran
niña canta|niñas cantan
flor crece|flores crecen
pintor vende|pintores venden
doctor habla|doctores hablan"""


def trained(lines):
    pairs = [[side.split() for side in line.split("|")] for line in lines.split("\n")]
    return Model(dotgui.induce(pairs))


@pytest.fixture(scope="module")
def negation():
    return trained(NEGATED)


@pytest.fixture(scope="module")
def plurals():
    return trained(PLURALS)


@pytest.fixture(scope="module")
def plain():
    rows = ("salut", "Ada"), ("salut", "Bo"), ("coucou", "Cy")
    pairs = (
        parse_pair(f"(S@1 (V@2 hi) (N@3 {name}))", f"(S@1 (V@2 {word}) (N@3 {name}))", name)
        for word, name in rows
    )
    return Model(Corpus(tuple(pairs), settings={"plain": True}))


def decisions(model, kind):
    rules = (rule for rule in learned_rules(model.corpus) if rule.kind is kind)
    return {str(rule): "\n".join(what_decides(model, rule, False, silent)) for rule in rules}


def test_the_first_candidate_needs_no_excuse(negation):
    assert str(why_not(negation, "Paul dort", "Paul ne dort pas")) == "It is the first candidate."
    assert "capitals" in why_not(negation, "Paul dort", "paul ne dort pas").reason


def test_a_lower_candidate_has_its_rank_and_the_choice_that_it_lost(negation):
    answer = why_not(negation, "Paul dort", "Paul n' dort pas")
    assert answer.rank > 1
    assert "the inserted word: “ne”" in answer.reason and "beat “n'”" in answer.reason


def test_a_missing_rule_or_inserted_word_is_named(negation):
    answer = why_not(negation, "Eva danse", "danse Eva")
    assert answer.rank is None and "1 2 → 2 1, with the slots “eva | danse”" in answer.reason
    assert "No pair inserts “plus”" in why_not(negation, "Eva danse", "Eva ne danse plus").reason


def test_a_missing_word_change_is_named(plurals):
    answer = why_not(plurals, "luz brilla", "luces brillan")
    assert answer.reason == "A word change is missing: none turns “luz” into “luces”."


def test_a_pair_with_the_same_input_is_named(negation):
    assert "Pair 2 has this very input" in why_not(negation, "Anne dort", "Anne dort pas").reason


def test_the_plain_model_names_the_fragment_that_won_or_is_missing(plain):
    answer = why_not(plain, "hi Ada", "coucou Ada")
    assert answer.rank == 2 and "salut" in answer.reason.partition(" beat ")[0]
    assert "“bonjour”" in why_not(plain, "hi Ada", "bonjour Ada").reason
    assert why_not(plain, "coucou Ada", "hi Ada", reverse=True).rank == 1


def test_the_next_word_decides_between_inserted_words(negation):
    lines = decisions(negation, RuleKind.SURFACE)["1 2 ↔ 1 “ne”/“n'” 2 “pas”"]
    assert "“n'” by: the next word starts with a vowel" in lines


def test_word_changes_are_listed_with_what_calls_for_them(plurals):
    found = decisions(plurals, RuleKind.WORD_CHANGE)
    assert set(found) == {"* ↔ *n", "* ↔ *s", "* ↔ *es"}
    assert "r”" in found["* ↔ *es"]

"""Edits of spelling, and the inflector that chooses among them."""

import random

import pytest

from dotgui.morphology.learned.edits import edit_between
from dotgui.morphology.learned.inflector import Inflected, Inflector


@pytest.mark.parametrize(
    "words",
    [
        "spielt gespielt malt gemalt",
        "Baum Bäume Traum Träume",
        "cheval chevaux canal canaux",
        "fokken fokt lokken lokt",
        "legen leegde vegen veegde",
    ],
)
def test_an_edit_carries_over_to_another_word(words):
    form, new_form, other, expected = words.split()
    assert edit_between(form, new_form).apply(other) == expected


def test_any_edit_leads_to_the_form_that_taught_it():
    chance, found = random.Random(0), 0
    for _ in range(2000):
        form, new = ("".join(chance.choices("abc ", k=chance.randint(1, 7))) for _ in "12")
        if edit := edit_between(form, new):
            assert edit.apply(form) == new
            found += 1
    assert found > 1000


def test_the_inflector_goes_by_the_features_and_the_ending():
    rows = "gato gatos PL, vaso vasos PL, flor flores PL, color colores PL, gato gatito DIM"
    triples = (row.split() for row in rows.split(", "))
    inflector = Inflector(Inflected(a, frozenset({f}), b) for a, b, f in triples)
    asked = [("motor", "PL"), ("libro", "PL"), ("pato", "DIM")]
    assert [inflector.inflect(w, [f]) for w, f in asked] == ["motores", "libros", "patito"]


def test_an_inflector_without_examples_changes_nothing():
    assert Inflector([]).inflect("gato", ["PL"]) == "gato"

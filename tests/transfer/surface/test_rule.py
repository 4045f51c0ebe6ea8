"""Reading a surface rule off two sentences and their word links."""

import random

import pytest

from dotgui.transfer.surface.rule import SITE, analyse
from dotgui.transfer.surface.table import SurfaceTable


@pytest.mark.parametrize("seed", range(200))
def test_an_analysis_spells_its_target_from_its_links(seed):
    chance = random.Random(seed)
    source = [f"s{n}" for n in range(chance.randint(1, 7))]
    target = [f"t{n}" for n in range(chance.randint(1, 8))]
    links = {j: chance.randrange(len(source)) for j in range(len(target)) if chance.random() < 0.8}
    analysis = analyse(source, target, links, lambda *_: False)
    assert [word for words in analysis.words for word in words] == target
    assert list(analysis.cuts) == sorted(analysis.cuts) and analysis.cuts[-1] == len(source)
    origins = [
        place
        for slot, words in zip(analysis.rule.target, analysis.words, strict=True)
        for place in ([None] * len(words) if slot == SITE else analysis.span(slot))
    ]
    assert origins == [links.get(j) for j in range(len(target))]


@pytest.mark.parametrize(
    ("source", "target", "links", "text"),
    [
        ("a b c", "a c", {0: 0, 1: 2}, ("1 2 3", "1 3")),
        ("a b", "a b x a", {0: 0, 1: 1, 3: 0}, ("1 2", "1 2 “x” 1")),
        ("el gato .", "los gatos ?", {1: 1}, ("1", "1")),
    ],
)
def test_slots_are_dropped_and_copied_and_a_word_is_replaced_in_place(source, target, links, text):
    analysis = analyse(source.split(), target.split(), links)
    assert SurfaceTable([analysis]).text(analysis.rule) == text

"""Floors on the samples' held-out accuracy. They are low enough that only real damage trips one."""

from dataclasses import replace

import pytest

import dotgui

FLOORS = {
    "questions": 90,
    "negation": 85,
    "passive": 80,
    "wh-questions": 85,
    "dutch-clauses": 70,
    "english-french": 70,
}


@pytest.mark.parametrize("name", FLOORS)
def test_a_sample_transforms_sentences_that_it_has_not_seen(name):
    corpus = dotgui.load(f"sample:{name}")
    pairs = corpus.pairs[:: 1 + len(corpus) // 250]
    train = replace(corpus, pairs=tuple(p for n, p in enumerate(pairs) if n % 5))
    evaluation = dotgui.evaluate(train, test=replace(corpus, pairs=pairs[::5]))
    assert evaluation.measures["exact"].value >= FLOORS[name]

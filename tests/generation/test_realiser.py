import random
from dataclasses import replace

import pytest

import dotgui
from dotgui.corpus import Multiword, Pair, Side, Unpaired
from dotgui.corpus.lengths import OverLong
from dotgui.generation.inputs import input_path, read_inputs, training_of
from dotgui.generation.realiser import Realiser
from tests.generation.trees import shuffled, tree

SENTENCES = [
    "The cat chased a small bird.",
    "The teacher will give an orange to the children.",
    "The farmers are waiting for the rain.",
    "Did she write the letter?",
    "The bridge was painted by the students.",
    "He has lost an old key.",
]


@pytest.fixture(scope="module")
def pairs():
    return dotgui.load("sample:english-deep").pairs


@pytest.fixture(scope="module")
def inputs():
    return dotgui.load_treebank(input_path("sample:english-deep"))


@pytest.fixture(scope="module")
def realiser(pairs):
    return Realiser(pairs)


def test_the_sample_realises_trees_that_it_does_not_hold(realiser, inputs):
    assert [realiser.realise(each).text for each in inputs] == SENTENCES


def test_pairs_without_links_teach_the_same(pairs, inputs):
    realiser = Realiser([replace(pair, links=()) for pair in pairs])
    assert [realiser.realise(each).text for each in inputs] == SENTENCES


def test_each_stage_shows_its_work_and_links_it_to_the_input(realiser, inputs):
    stages = {stage.name: stage for stage in realiser.realise(inputs[2]).stages}
    assert list(stages) == ["insertion", "transduction", "order", "inflection", "punctuation"]
    assert "wait: be" in stages["insertion"].summary
    assert "nsubj farmer (det the)" in stages["transduction"].summary
    assert stages["order"].summary == "the farmer be wait for the rain"
    for stage in stages.values():
        source, target = stage.pair.source.nodes, stage.pair.target.nodes
        sure = [link for link in stage.pair.links if link.type == "sure"]
        assert [source[k.source].lemma for k in sure] == [target[k.target].lemma for k in sure]
        assert len(sure) == 3


def test_shuffling_the_nodes_changes_no_stage(realiser, inputs):
    tie = tree("see//VERB/0/ROOT " + " ".join(f"{name}//X/1/AM" for name in "pqrst") + " u//X/0/AM")
    chance = random.Random(0)
    for given in (*inputs, tie):
        results = [realiser.realise(shuffled(given, chance)) for _ in range(4)]
        assert len({tuple(stage.pair.target for stage in r.stages) for r in results}) == 1


def test_surface_trees_alone_teach_to_order_and_inflect(pairs):
    surface = [pair.target for pair in pairs]
    held_out, chance = surface[::7], random.Random(0)
    realiser = Realiser([tree for tree in surface if tree not in held_out])
    results = [realiser.realise(shuffled(wanted, chance)) for wanted in held_out]
    assert sum(r.sentence == t.sentence for r, t in zip(results, held_out, strict=True)) >= 8
    assert [stage.name for stage in results[0].stages] == ["order", "inflection"]


def test_an_over_long_tree_is_left_out_of_training_and_refused_as_input(pairs, tmp_path):
    long = tree("see//VERB/0/root " + "x//X/1/obj " * 300)
    corpus = dotgui.Corpus(
        unpaired=tuple(Unpaired(Side.SOURCE, t) for t in (pairs[0].target, long))
    )
    with pytest.warns(OverLong, match="leaves out 1"):
        assert training_of(corpus, []) == [pairs[0].target]
    dotgui.save(corpus, tmp_path / "in.conllu")
    good, refused = read_inputs(tmp_path / "in.conllu")
    assert good.sentence == pairs[0].target.sentence
    assert "sentence 2 has 301 words" in str(refused)


def test_a_preposition_may_govern_its_noun_and_contract_with_the_article():
    def deep(verb, noun):
        return tree(f"{verb}//V/0/PRED {noun}//N/1/DIR")

    def pair(verb, noun):
        words = tree(f"{verb}//V/0/Pred zu//P/1/AuxP dem/der/D/4/Atr {noun}//N/2/Adv")
        return Pair(noun, deep(verb, noun), replace(words, multiwords=(Multiword((2, 3), "zum"),)))

    result = Realiser([pair("geh", "Markt"), pair("lauf", "Zug")]).realise(deep("fahr", "Hafen"))
    assert result.text == "fahr zum Hafen"
    arcs = [(word.head, word.edge) for word in result.tree.words]
    assert arcs == [(None, "Pred"), (1, "AuxP"), (4, "Atr"), (2, "Adv")]


def test_an_adjective_agrees_with_its_noun_and_a_bracket_closes():
    def deep(noun, adjective, number):
        return tree(f"{noun}//N/0/ROOT/Number={number} {adjective}//A/1/RSTR")

    def pair(noun, adjective, number):
        ending, feature = "s" * (number == "Plur"), f"Number={number}"
        surface = f"""{noun}{ending}/{noun}/N/0/root/{feature} (//PUNCT/3/punct
            {adjective}{ending}/{adjective}/A/1/amod/{feature} )//PUNCT/3/punct"""
        return Pair("", deep(noun, adjective, number), tree(surface))

    words = ("gato", "negro"), ("vaso", "roto"), ("libro", "nuevo")
    realiser = Realiser([pair(*two, number) for two in words for number in ("Sing", "Plur")])
    assert realiser.realise(deep("perro", "alto", "Plur")).sentence == "perros ( altos )"
    assert realiser.realise(deep("perro", "alto", "Sing")).sentence == "perro ( alto )"

from dataclasses import replace

import pytest

import dotgui
from dotgui.corpus import Corpus, Side
from dotgui.corpus.dependency_edits import set_head
from dotgui.model.new_pair import draft_pair
from dotgui.parsing.dependencies.conflicts import conflicts
from dotgui.parsing.names import chosen_parser, saved_parser, with_parsers
from tests.parsing.treebanks import arcs, translations, treebank

CORPUS = Corpus(tuple(translations(12)))
TYPED = "the king finds goats near cats ."


def test_the_kind_of_trees_decides_unless_a_parser_is_named_and_agreed_to():
    assert chosen_parser("", treebank(1)) == chosen_parser("spacy:x", treebank(1)) == "dependencies"
    assert chosen_parser("phrases", treebank(1)) == chosen_parser("", []) == "phrases"


@pytest.mark.parametrize("source", ["automatic", "phrases"])
@pytest.mark.parametrize("target", ["automatic", "phrases", "udpipe:a"])
def test_each_sides_parser_is_saved(source, target):
    settings = with_parsers({"parser": "abl", "plain": True}, source, target)
    assert [saved_parser(settings, side) for side in Side] == [source, target]
    assert settings["plain"]


def test_a_typed_sentence_in_a_dependency_corpus_gets_heads_and_relations():
    model = dotgui.train(CORPUS)
    trees = [
        model.parse(TYPED),
        draft_pair(model, TYPED, "theo kingo findso goatso .").pair.source,
        dotgui.induce([(TYPED, "theo kingo findso goatso .")], known=CORPUS)[0].source,
    ]
    for tree in trees:
        assert tree.dependency
        assert arcs(tree)[:5] == arcs(CORPUS[0].source)[:5]
    assert arcs(model.parse(CORPUS[3].source.sentence)) == arcs(CORPUS[3].source)


def test_the_transfer_model_reads_its_input_with_the_dependency_parser():
    best = dotgui.train(CORPUS).transform(TYPED)[0]
    assert best.sentence == "theo kingo findso goatso nearo catso ."
    assert "nsubj" in {node.edge for node in best.pair.source.nodes.values()}


def test_an_arc_conflicts_when_the_linked_word_has_another_head():
    pair = next(pair for pair in CORPUS if pair.source.words[5].head == 3)
    assert not list(conflicts(pair))
    changed = set_head(pair, Side.SOURCE, 6, 4)
    assert [[word.id for word in found] for found in conflicts(changed)] == [[6, 4, 6, 3]]
    assert not list(conflicts(replace(changed, links=changed.links[:3])))

from dataclasses import replace

import pytest

import dotgui
from dotgui import Corpus, Link, Pair, Phrase, Word, parse_tree
from dotgui.corpus import Multiword
from dotgui.corpus.percolation import as_dependencies
from dotgui.corpus.surface import ordered_tree
from dotgui.linking.settings import LinkSettings
from dotgui.parsing.given import reopened
from dotgui.progress import silent
from tests.dependency_pairs import (
    NOUNS,
    arcs,
    corpus_of,
    free_text_corpus,
    passive_corpus,
    scheme_corpus,
    schemes,
    translation,
    tree,
    voices,
)


@pytest.fixture(scope="module")
def converter():
    return dotgui.train(scheme_corpus())


@pytest.fixture(scope="module")
def translator():
    return dotgui.train(free_text_corpus())


def with_dictionary(corpus, folder, text):
    (folder / "words.tsv").write_text(text)
    return LinkSettings(dictionary=str(folder / "words.tsv")).saved_in(corpus)


@pytest.mark.parametrize("reverse", [False, True])
def test_a_change_of_scheme_is_learned_without_rules(converter, reverse):
    given, expected = schemes("Mary", "slept", "Rome")[:: -1 if reverse else 1]
    (best,) = converter.transform(given, reverse=reverse)
    assert best.tree.words == expected.words
    assert 0.5 < best.confidence < 1
    assert converter.transfer_model(reverse, silent) is None


def test_text_and_words_without_heads_are_parsed_first(converter):
    given, expected = schemes("poet", "called", "poet")
    for words in (given.sentence, reopened(given)):
        assert arcs(converter.transform(words)[0].tree) == arcs(expected)


def test_what_no_pair_has_is_carried_over_with_less_confidence(converter):
    usual = schemes("Mary", "slept", "Rome")[0]
    given = tree("Tom/N/3/vocative Mary/N/3/nsubj//Rare=Yes slept/V/0/root")
    given = replace(given, id="s1", comments=("a note",), multiwords=(Multiword((1, 2), "TM"),))
    best = converter.transform(given)[0]
    assert best.tree.words[1].attributes == (("feats", "Rare=Yes"),)
    assert (best.tree.id, best.tree.comments) == ("s1", ("a note",))
    assert best.tree.multiwords == given.multiwords
    assert best.confidence < converter.transform(usual)[0].confidence


def test_ranking_by_tree_lists_other_trees(converter):
    result = converter.transform(tree("Tom/N/3/x Mary/N/3/y slept/V/0/root"), rank="tree", n=4)
    assert len({tuple(arcs(candidate.tree)) for candidate in result}) == len(result) > 1
    assert sum(candidate.share for candidate in result) == pytest.approx(1)
    assert sum(candidate.confidence for candidate in result) <= 1


def test_a_tree_of_the_corpus_gets_its_own_target(converter):
    pair = converter.corpus[3]
    best = converter.transform(pair.source)[0]
    assert (best.tree.words, best.confidence) == (pair.target.words, 1.0)


def test_a_quick_answer_after_an_edit_is_provisional(converter):
    given = schemes("Mary", "slept", "Rome")[0]
    converter.transform(given)
    edited = converter.updated(replace(converter.corpus, pairs=converter.corpus.pairs[:4]))
    assert edited.transform(given, quick=True)
    assert not edited.is_trained()
    edited.transform(given)
    assert edited.is_trained()


def test_crossing_arcs_of_the_input_stay():
    def both(noun, relation):
        return tree(f"{noun}/N/2/{relation} came/V/0/root tired/A/1/mod")

    model = dotgui.train(corpus_of((both(n, "nsubj"), both(n, "subj")) for n in NOUNS))
    output = model.transform(both("Mary", "nsubj"))[0].tree
    assert output.order
    assert output.words == both("Mary", "subj").words


def test_phrases_become_the_dependencies_that_the_pairs_show():
    def phrases(noun):
        return parse_tree(f"(S (NP (DT the) (NN {noun})) (VP (VBD slept)))")

    def determiners_first(noun):
        return tree(f"the/DT/3/subj {noun}/NN/1/nobj slept/VBD/0/root")

    model = dotgui.train(corpus_of((phrases(n), determiners_first(n)) for n in NOUNS))
    assert arcs(model.transform(phrases("cow"))[0].tree) == arcs(determiners_first("cow"))
    assert arcs(as_dependencies(phrases("cow"))) != arcs(determiners_first("cow"))


def test_a_passive_gets_heads_relations_lemmas_and_features():
    given, expected = voices("cow", "followed", "goat", "follow")
    best = dotgui.train(passive_corpus()).transform(given)[0]
    assert best.tree.dependency
    assert best.tree.words == expected.words
    assert best.source_tree is given
    assert best.derivation.pair is best.pair
    lit = set().union(*(step.target_nodes for step in best.derivation.fragments))
    assert {word.id for word in expected.words} <= lit <= best.tree.nodes.keys()


def test_a_phrase_tree_keeps_its_crossing_branches_and_gets_edge_labels():
    def sentence(noun, stop):
        verbs = Phrase(6, "VP", (Word(1, "N", noun, noun, "OA"), Word(4, "V", "seen", "see", "HD")))
        others = Word(2, "AUX", "has", "have", "HD"), Word(3, "PRO", "she", "she", "SB")
        children = replace(verbs, edge="OC"), *others, Word(5, "$", stop, stop, "--")
        return ordered_tree(Phrase(7, "S", children), [1, 2, 3, 4, 5])

    model = dotgui.train(corpus_of((sentence(n, "."), sentence(n, "?")) for n in NOUNS))
    output = model.transform(sentence("cow", "."))[0].tree

    def shape(tree):
        nodes = tree.nodes.values()
        return [(n.label, n.edge, getattr(n, "lemma", ""), tree.covers[n.id]) for n in nodes]

    assert shape(output) == shape(sentence("cow", "?"))


def test_free_text_is_translated_by_phrases_and_gets_a_tree(translator):
    given, expected, _ = translation("horse", "red", "king")
    best = translator.transform(given)[0]
    assert arcs(best.tree) == arcs(expected)
    assert translator.transfer_model(False, silent) is None
    assert any(step.pair_ids for step in best.derivation.fragments)


def test_the_phrase_table_can_be_switched_off():
    options = dotgui.Options(without=("phrase-table",))
    assert dotgui.train(free_text_corpus(), options=options).transfer_model(False, silent)


def test_a_dictionary_supplies_words_to_the_phrases_in_both_directions(translator, tmp_path):
    given = translation("wolf", "red", "king")[0]
    assert translator.transform(given)[0].sentence.startswith("wolf ")
    model = dotgui.train(with_dictionary(translator.corpus, tmp_path, "wolf\tloup\n"))
    best = model.transform(given)[0]
    assert best.sentence == "loup voit gnik der"
    assert model.transform(best.tree, reverse=True)[0].sentence == "wolf sees red king"


def test_a_dictionary_supplies_words_to_the_rules(tmp_path):
    def pair(number, noun):
        source = parse_tree(f"(S (NP (DT the) (NN {noun})) (VP (VBZ sleeps)))")
        target = parse_tree(f"(S (VP (V dort)) (NP (D le) (N {noun[::-1]})))")
        ends = zip(source.words, (*target.words[1:], target.words[0]), strict=True)
        return Pair(str(number), source, target, tuple(Link(a.id, b.id) for a, b in ends))

    corpus = Corpus(tuple(pair(number, noun) for number, noun in enumerate(NOUNS)))
    model = dotgui.train(with_dictionary(corpus, tmp_path, "bat\tchauve souris\n"))
    best = model.transform("the bat sleeps")[0]
    assert best.sentence == best.tree.sentence == "dort le chauve souris"
    assert best.derivation.pair.target.sentence == best.sentence

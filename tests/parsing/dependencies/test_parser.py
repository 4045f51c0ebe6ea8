import math
import random
from dataclasses import replace

import numpy as np
import pytest

from dotgui import NoParse, Word
from dotgui.corpus.dependency import dependency_tree
from dotgui.corpus.rebuilding import reprojected
from dotgui.parsing.dependencies.biaffine import Biaffine
from dotgui.parsing.dependencies.decoding import best_tree, best_trees
from dotgui.parsing.dependencies.features import Sentence, no_weights, own_features
from dotgui.parsing.dependencies.heads import HeadModel
from dotgui.parsing.dependencies.parser import DependencyParser
from dotgui.parsing.dependencies.projection import Analysis, projected_features
from dotgui.parsing.failures import MAX_DEPENDENCY_WORDS
from dotgui.parsing.given import head_positions, reopened, unparsed
from dotgui.progress import silent
from tests.parsing.treebanks import arcs, translations, tree_of, treebank


@pytest.fixture(scope="module")
def parser():
    return DependencyParser(treebank(30))


def typed(text):
    return unparsed(text.split())


def test_bare_words_get_tags_lemmas_heads_and_relations(parser):
    words = parser.parse(typed("the wolf bites lambs near kings ."))[0].tree.words
    assert " ".join(word.label for word in words) == "DET NOUN VERB NOUN ADP NOUN PUNCT"
    assert " ".join(word.lemma for word in words) == "the wolf bite lamb near king ."
    assert [word.head for word in words] == [2, 3, None, 3, 6, 3, 3]
    assert " ".join(word.edge for word in words) == "det nsubj root obj case obl punct"
    assert not any(word.attributes for word in words)


def test_given_tags_and_lemmas_stand(parser):
    sentence = typed("the dog sees cats .")
    words = list(sentence.words)
    words[1] = replace(words[1], label="PROPN", lemma="Dog")
    found = parser.parse(reprojected(sentence, words))[0].tree.words
    assert (found[1].label, found[1].lemma, found[2].label) == ("PROPN", "Dog", "VERB")


def test_finer_tags_are_learned_and_only_missing_columns_are_filled():
    def detailed(word):
        number = "Number=Plur" if word.form.endswith("s") else "Number=Sing"
        return replace(word, attributes=(("xpos", word.label[0]), ("feats", number)))

    parser = DependencyParser([dependency_tree(list(map(detailed, t.words))) for t in treebank(20)])
    sentence = typed("the wolf sees lambs .")
    found = parser.parse(sentence)[0].tree.words
    assert found[3].attributes == (("xpos", "N"), ("feats", "Number=Plur"))
    given = [replace(w, attributes=(("xpos", "own"), *w.attributes)) for w in sentence.words]
    found = parser.parse(reprojected(sentence, given))[0].tree.words
    assert [value for name, value in found[3].attributes if name == "xpos"] == ["own"]


@pytest.mark.parametrize("seed", range(30))
def test_given_heads_stand_in_every_tree_however_they_cross(parser, seed):
    chance, sentence = random.Random(seed), reopened(treebank(2, seed)[1])
    words = list(sentence.words)
    order = chance.sample(range(1, len(words) + 1), len(words))
    given = {
        w: chance.choice(order[:n]) for n, w in enumerate(order) if n and chance.random() < 0.6
    }
    for word, head in given.items():
        words[word - 1] = replace(words[word - 1], head=head, edge="mine", attributes=())
    for _, tree in parser.parse(reprojected(sentence, words), 5):
        assert {w.id: w.head for w in tree.words if w.edge == "mine"} == given
        assert [word.head for word in tree.words].count(None) == 1


def test_the_best_trees_differ_and_their_shares_sum_to_one(parser):
    found = parser.parse(reopened(treebank(2)[1]), 6)
    shares = [math.exp(share) for share, _ in found]
    assert len({tuple(arcs(tree)) for _, tree in found}) == 6
    assert shares == sorted(shares, reverse=True)
    assert sum(shares) == pytest.approx(1)


def test_crossing_arcs_and_several_roots_are_learned():
    rows = [("a", "", "A", 3, "x"), ("b", "", "B", 4, "y"), ("c", "", "C", 0, "root")]
    tree = tree_of([*rows, ("d", "", "D", 3, "z"), ("e", "", "E", 0, "root")])
    assert arcs(DependencyParser([tree] * 3).parse(reopened(tree))[0].tree) == arcs(tree)


def test_a_sentence_of_one_word_is_parsed_and_an_overlong_one_is_refused(parser):
    assert arcs(parser.parse(unparsed(["sees"]))[0].tree) == [(None, "root")]
    with pytest.raises(NoParse, match=str(MAX_DEPENDENCY_WORDS)):
        parser.parse(unparsed(["dog"] * (MAX_DEPENDENCY_WORDS + 1)))


def test_a_treebank_without_heads_teaches_nothing():
    with pytest.raises(NoParse, match="no dependency tree"):
        DependencyParser([unparsed(["a", "b"])])


def test_the_features_of_an_update_add_up_to_the_difference_in_score():
    chance = np.random.default_rng(0)
    words = [Word(n, "ABC"[n % 3], "wxyz,"[n % 5]) for n in range(1, 8)]
    sentence = Sentence.of(words, chance.integers(0, 3, (8, 8, 2)))
    weights = chance.normal(0, 0.01, len(no_weights(1))).astype(np.float32)
    parts = HeadModel(weights, single_root=False).parts(sentence)
    best = best_tree(parts)
    for _, (gain, choices) in zip(range(300), best_trees(parts, best), strict=False):
        one, other = parts.heads(choices), parts.heads(best)
        gained, lost = (
            own_features(sentence, weights, *two) for two in ((one, other), (other, one))
        )
        assert weights[gained].sum() - weights[lost].sum() == pytest.approx(gain, abs=1e-4)


def test_another_tree_over_the_same_words_settles_an_attachment():
    def extra(pair):
        return projected_features(Analysis.of(pair.target), np.eye(len(pair.source.words)))

    pairs = translations(30)
    parser = DependencyParser([pair.source for pair in pairs])
    parser = parser.extended(list(map(extra, pairs)), silent)
    for pair in translations(10, seed=1):
        found = parser.parse(reopened(pair.source), extra=extra(pair))[0].tree
        assert arcs(found) == arcs(pair.source)


def test_word_vectors_teach_heads():
    chance = np.random.default_rng(0)

    def example():
        """The words are shuffled, and each one's vector names the word and its head."""
        heads = np.array(head_positions(treebank(2)[1]))
        names = np.r_[0, 1 + chance.permutation(7)]
        vectors = np.hstack([np.eye(8)[names], np.eye(8)[heads[names]]])
        return vectors[1:], np.argsort(names)[heads[names]]

    scorer = Biaffine(*zip(*(example() for _ in range(24)), strict=True), silent)
    vectors, heads = example()
    assert scorer.log_probabilities(vectors).argmax(axis=1)[1:].tolist() == heads[1:].tolist()

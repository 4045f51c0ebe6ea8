"""The learned aligner for phrases: its prior, its learning and its constraints."""

from dataclasses import replace

import numpy as np
import pytest

from dotgui.corpus import Link, Pair, Phrase, Tree, Word
from dotgui.corpus.surface import ordered_tree
from dotgui.formats.penn.brackets import parse_pair
from dotgui.linking.learned.phrases import aligner as phrase_aligner
from dotgui.linking.learned.phrases.aligner import PhraseAligner
from dotgui.linking.learned.phrases.features import trait_pairs
from dotgui.linking.learned.phrases.nodes import Phrases
from dotgui.linking.translation.model import TranslationModel
from dotgui.progress import Cancelled

SOURCE = "(S (NP (D a) (N b)) (VP (V c) (OB (D d) (N e))))"
TARGET = "(Z (SU (d a) (n b)) (PR (O1 (O2 (d d) (n e))) (v c)))"


@pytest.fixture(scope="module")
def untrained():
    return PhraseAligner.train([], TranslationModel.train([(list("abcde"), list("abdec"))]))


def ends(pair, source, target):
    return tuple(
        next(node.id for node in tree.nodes.values() if node.label == label)
        for tree, label in ((pair.source, source), (pair.target, target))
    )


def word_linked(pair):
    words = [(s, t) for s in pair.source.words for t in pair.target.words if s.form == t.form]
    return replace(pair, links=tuple(Link(s.id, t.id) for s, t in words))


def example(*phrases, source=SOURCE, target=TARGET):
    pair = word_linked(parse_pair(source, target, "1"))
    return replace(pair, links=pair.links + tuple(Link(*ends(pair, *two)) for two in phrases))


def gold(chain_link, count=8):
    return [example(("S", "Z"), ("NP", "SU"), ("OB", chain_link)) for _ in range(count)]


def found(aligner, pair):
    links = aligner.links(pair)
    return {pair.source.nodes[k.source].label: pair.target.nodes[k.target].label for k in links}


def test_without_gold_pairs_phrases_follow_the_word_links(untrained):
    links = found(untrained, example())
    assert links.pop("OB") in ("O1", "O2")
    assert links == {"S": "Z", "NP": "SU", "VP": "PR"}


def test_a_stray_word_link_lowers_the_confidence(untrained):
    pair = example()
    strayed = replace(pair, links=(*pair.links, Link(*ends(pair, "N", "v"))))
    clean, noisy = (
        next(k.confidence for k in untrained.links(p) if k.ends == ends(pair, "VP", "PR"))
        for p in (pair, strayed)
    )
    assert 0 < noisy < clean <= 1


@pytest.mark.parametrize("label", ["O1", "O2"])
def test_training_teaches_which_node_of_a_chain_to_link_and_what_to_leave(untrained, label):
    aligner = PhraseAligner.train(gold(label), untrained.translation)
    assert found(aligner, example()) == {"S": "Z", "NP": "SU", "OB": label}


def test_an_update_forgets_pairs_that_were_changed_and_leaves_the_old_aligner_alone(untrained):
    before = untrained.updated(gold("O1", 3))
    after = before.updated(gold("O2", 3))
    assert (found(before, example())["OB"], found(after, example())["OB"]) == ("O1", "O2")
    assert after.updated([]).links(example()) == untrained.links(example())


def test_an_update_without_a_change_returns_the_same_aligner(untrained):
    pairs = gold("O1")
    aligner = untrained.updated(pairs)
    assert aligner.updated(list(pairs)) is aligner


def test_an_update_keeps_what_the_pairs_too_old_to_rehearse_taught(untrained, monkeypatch):
    monkeypatch.setattr(phrase_aligner, "_REHEARSED", 1)
    pairs = gold("O2")
    other = example(("A", "B"), source="(A (x p) (y q))", target="(B (x p) (y q))")
    aligner = untrained.updated(pairs).updated([*pairs, other])
    assert found(aligner, example()) == {"S": "Z", "NP": "SU", "OB": "O2"}


def test_gold_pairs_with_word_links_alone_do_not_teach_to_link_nothing(untrained):
    aligner = untrained.updated([example() for _ in range(8)])
    assert aligner.links(example()) == untrained.links(example())


def test_a_removed_link_stays_removed(untrained):
    pair = example()
    pair = replace(pair, removed=frozenset({ends(pair, "NP", "SU")}))
    assert found(untrained.updated(gold("O1")), pair) == {"S": "Z", "OB": "O1"}


def test_new_links_neither_touch_nor_cross_a_given_one(untrained):
    assert found(untrained.updated(gold("O1")), example(("VP", "SU"))) == {"S": "Z"}


def test_a_word_linked_to_a_phrase_is_evidence_and_takes_that_phrase(untrained):
    pair = example(("V", "Q"), source="(S (A (x a)) (B (V b)))", target="(Z (C (Q c d)) (D (x a)))")
    assert found(untrained, pair) == {"S": "Z", "A": "D", "B": "C"}


def test_a_phrase_with_a_gap_is_linked_and_loose_punctuation_does_not_matter(untrained):
    a, b, c, comma = (Word(n, "w", form) for n, form in enumerate("abc,", 1))
    root = Phrase(0, "TOP", (Phrase(5, "GAP", (a, c)), b, comma))
    target = parse_pair("(S a)", "(Z (w b) (X (w a) (w ,) (w c)))", "1").target
    pair = word_linked(Pair("1", ordered_tree(root, [1, 2, 4, 3]), target))
    assert found(untrained, pair) == {"TOP": "Z", "GAP": "X"}


@pytest.mark.parametrize(
    "root", [Word(0, "w", "a"), Phrase(0, "S", (Word(1, "w", "*", empty=True),))]
)
def test_a_tree_without_a_pronounced_phrase_gets_no_links(untrained, root):
    pair = Pair("1", Tree(root), example().target, (Link(0, 0),))
    assert untrained.updated([pair]).links(pair) == []


def test_sentences_of_punctuation_alone_are_linked_at_their_roots(untrained):
    assert found(untrained, example(source="(S (p !))", target="(Z (p !))")) == {"S": "Z"}


@pytest.mark.parametrize("stage", ["Reading", "Learning"])
def test_training_can_be_cancelled(untrained, stage):
    def cancel(activity, done, total):
        if activity.startswith(stage):
            raise Cancelled

    with pytest.raises(Cancelled):
        PhraseAligner.train(gold("O1"), untrained.translation, cancel)


def test_sparse_features_are_hashed_alike_where_the_default_integer_has_32_bits(monkeypatch):
    phrases, first, array = Phrases(example().source), np.zeros(1, int), np.array
    expected = trait_pairs(phrases, phrases, first, first).tolist()

    def narrow(values, dtype=None):
        return array(values, dtype or (np.int32 if max(values) < 2**31 else np.int64))

    monkeypatch.setattr(np, "array", narrow)
    assert trait_pairs(phrases, phrases, first, first).tolist() == expected

"""Merging, splitting and shifting sentences keeps every word, and every link that can stay."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dotgui import load, parse_pair, parse_tree, save
from dotgui.corpus import Corpus, Side, Status, Unpaired
from dotgui.corpus.checks import pair_faults
from dotgui.corpus.dependency_edits import as_dependencies
from dotgui.corpus.link_edits import joins_words
from dotgui.formats.alignments.pharaoh import write_links
from dotgui.review.sentence_alignment import SentenceAlignment
from tests.strategies import pairs, trees


def words(corpus, side):
    lone = [alone.tree for alone in corpus.unpaired if alone.side is side]
    return sorted(w.form for tree in (*(p.tree(side) for p in corpus), *lone) for w in tree.words)


def two(source, target, name):
    pair = parse_pair(*(f"(S@1 (N@2 {text}) (V@3 {text}s))" for text in (source, target)), name)
    return replace(pair, status=Status.ACCEPTED)


KINDS = st.sampled_from([trees(), trees().map(as_dependencies)])


@given(KINDS.flatmap(lambda kind: st.tuples(pairs(kind), pairs(kind))))
def test_merging_two_pairs_and_splitting_them_again_keeps_their_word_links(both):
    corpus = Corpus((both[0], replace(both[1], id="2")))
    alignment = SentenceAlignment.of(corpus).merged(Side.SOURCE, 0).merged(Side.TARGET, 0)
    merged = alignment.applied_to(corpus)
    assert len(merged) == 1 and not list(pair_faults(merged[0]))
    assert alignment.decisions_lost(corpus) == 0
    alignment = SentenceAlignment.of(merged)
    for side in Side:
        alignment = alignment.split(side, 0, len(corpus[0].tree(side).words))
    parted = alignment.applied_to(merged)
    assert write_links(parted.pairs) == write_links(corpus.pairs)
    assert len({pair.id for pair in parted}) == 2


@given(KINDS.flatmap(pairs), st.data())
def test_a_split_anywhere_loses_no_word_and_counts_the_links_that_it_cuts(pair, data):
    corpus = Corpus(
        (replace(pair, links=tuple(k for k in pair.links if joins_words(pair, k.ends))),)
    )
    alignment = SentenceAlignment.of(corpus)
    for side in Side:
        if (length := len(pair.tree(side).words)) > 1:
            alignment = alignment.split(side, 0, data.draw(st.integers(1, length - 1)))
    after = alignment.applied_to(corpus)
    assert all(words(after, side) == words(corpus, side) for side in Side)
    assert not [fault for new in after for fault in pair_faults(new)]
    kept = sum(len(new.links) for new in after)
    assert kept + alignment.decisions_lost(corpus) == len(corpus[0].links)


def test_sides_that_drifted_apart_are_mended_and_the_pairs_before_stay_as_they_are():
    pairs = two("a", "A", "1"), two("extra", "B", "2"), replace(two("b", "C", "3"), note="look")
    corpus = Corpus(pairs, unpaired=(Unpaired(Side.SOURCE, parse_tree("(S (N c))")),))
    after = SentenceAlignment.of(corpus).with_gap(Side.TARGET, 1).applied_to(corpus)
    assert [p.source.words[0].form + p.target.words[0].form for p in after] == ["aA", "bB", "cC"]
    assert (
        after[0] is corpus[0] and after[1].status is Status.UNREVIEWED and after[1].note == "look"
    )
    assert [alone.tree.sentence for alone in after.unpaired] == ["extra extras"]
    fetched = SentenceAlignment.of(after).fetched(Side.SOURCE, 1, 3).applied_to(after)
    assert fetched[1].source.sentence == "extra extras"


def test_trees_of_two_kinds_are_not_merged():
    first = two("a", "A", "1")
    corpus = Corpus((first, replace(first, id="2", source=as_dependencies(first.source), links=())))
    with pytest.raises(ValueError, match="cannot be merged"):
        SentenceAlignment.of(corpus).merged(Side.SOURCE, 0)


def test_merged_pairs_of_a_real_treebank_are_exported_with_all_their_links(data, tmp_path):
    corpus = load(data / "smultron" / "alignments_banana_de_en.xml")
    alignment = SentenceAlignment.of(corpus)
    for row in (3, 0):
        alignment = alignment.merged(Side.SOURCE, row).merged(Side.TARGET, row)
    merged = alignment.applied_to(corpus)
    save(merged, tmp_path / "out.xml")
    again = load(tmp_path / "out.xml")
    assert write_links(again.pairs) == write_links(merged.pairs)
    assert sum(len(p.links) for p in again) == sum(len(p.links) for p in corpus)
    assert again[0].source.id == f"{corpus[0].source.id}+{corpus[1].source.id}"

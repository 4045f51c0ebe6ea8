"""Alignment learning and label merging. Numbers in names are those of van Zaanen's examples."""

from itertools import combinations, pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dotgui.induction.abl import (
    ALIGNMENTS,
    SELECTIONS,
    Hypothesis,
    bracketed_tree,
    induce_trees,
    learn_hypotheses,
)
from dotgui.induction.partners import FEWEST_PARTNERS, sentence_pairs
from dotgui.progress import Cancelled, silent

SENTENCES = st.lists(st.sampled_from("abcd"), min_size=1, max_size=6)
TRIPS = ("from San Francisco to Dallas", "from Dallas to San Francisco")
FLIGHTS = (
    "Book Delta 128 from Dallas to Boston",
    "Give me all flights from Dallas to Boston",
    "Give me help on classes",
)


def labels(*texts, alignment="default", merging="context"):
    """For each sentence, the label of each hypothesis by its words."""
    sentences = [text.split() for text in texts]
    learned = learn_hypotheses(sentences, alignment, merging=merging)
    return [
        {" ".join(words[h.start : h.end]): h.label for h in hypotheses}
        for words, hypotheses in zip(sentences, learned, strict=True)
    ]


def phrases(tree):
    below = (node for node in tree.nodes.values() if node.label and node is not tree.root)
    return {" ".join(word.form for word in tree.words_under(node.id)) for node in below}


@pytest.mark.parametrize("merging", ["context", "evidence"])
def test_6_unequal_parts_are_hypotheses_of_one_type(merging):
    found = labels("Show me the fares", "Show me flights from Dallas to Atlanta", merging=merging)
    assert found == [{"the fares": "X1"}, {"flights from Dallas to Atlanta": "X1"}]


def test_an_empty_hypothesis_is_dropped_and_its_partner_kept():
    found = labels("Show me the fares", "Show me the fares for all the flights")
    assert found == [{}, {"for all the flights": "X1"}]


def test_8_a_new_hypothesis_takes_the_label_of_a_known_one():
    parts = ("it", "AP57 restriction", "aircraft code D8S")
    assert labels(*(f"What does {part} mean" for part in parts)) == [{p: "X1"} for p in parts]


def test_10_two_labels_merge_when_their_hypotheses_meet():
    apart = ("Explain the meal code", "Explain the restriction AP")
    found = labels("Describe the fare", "Define the class", *apart)
    assert found[2]["meal code"] == found[3]["restriction AP"] == found[0]["fare"]


def test_12_one_shared_context_is_outweighed_by_evidence():
    texts = [f"Show me the {word} flights" for word in ("morning", "nonstop")]
    texts += ["leave tomorrow morning", "leave tomorrow night", "arrive tomorrow morning"]
    paper, evidence = labels(*texts), labels(*texts, merging="evidence")
    assert paper[0]["morning"] == paper[1]["nonstop"]
    assert evidence[0]["morning"] == evidence[3]["night"] != evidence[1]["nonstop"]


def test_13_hypotheses_may_overlap():
    first, second, third = labels(*FLIGHTS)
    assert second == {
        "Give me all flights": first["Book Delta 128"],
        "all flights from Dallas to Boston": third["help on classes"],
    }


def test_13_incr_keeps_what_was_learned_first():
    def middle(texts):
        return phrases(induce_trees([text.split() for text in texts], selection="incr")[1])

    assert middle(FLIGHTS) == {"Give me all flights"}
    assert middle(FLIGHTS[::-1]) == {"all flights from Dallas to Boston"}


def test_15_default_links_the_longest_common_subsequence():
    assert labels(*TRIPS) == [{"to Dallas": "X1"}, {"Dallas to": "X2"}]


def test_17_biased_links_words_at_like_offsets():
    first, second = labels(*TRIPS, alignment="biased")
    assert set(first) == {"San Francisco", "Dallas"}
    assert second == {"Dallas": first["San Francisco"], "San Francisco": first["Dallas"]}


def test_14_all_uses_the_three_alignments():
    first, second = labels(*TRIPS, alignment="all")
    assert set(first) == {"to Dallas", "San Francisco to", "San Francisco", "Dallas"}
    assert set(second) == {"Dallas to", "to San Francisco", "San Francisco", "Dallas"}


@pytest.mark.parametrize(("last", "merged"), [("DFW", False), ("Philadelphia", True)])
def test_20_contexts_merge_on_two_shared_phrases_but_not_on_one(last, merged):
    texts = ("from Philadelphia to Boston", f"from Boston to {last}")
    first, second = labels(*texts, alignment="biased", merging="evidence")
    assert (first["Boston"] == second["Boston"]) is merged


def test_leaf_counts_yields_and_branch_counts_them_within_a_label():
    learned = learn_hypotheses(["ax", "ay", "az", "xb", "wb"], merging="context")
    x = next(h for h in learned[0] if h.start == 1)
    total = sum(map(len, learned))
    assert (x.alignments, x.leaf, x.branch) == (2, 2 / total, 1 / 3)


def alignments(a, b):
    """Every alignment to which no link can be added."""
    links = [(i, j) for i in range(len(a)) for j in range(len(b)) if a[i] == b[j]]
    chains = [()]
    for i, j in links:
        chains += [(*c, (i, j)) for c in chains if not c or (c[-1][0] < i and c[-1][1] < j)]
    chains = set(map(frozenset, chains))
    return [c for c in chains if not any(k not in c and c | {k} in chains for k in links)]


def unlinked(chain, length):
    bounds = [-1, *sorted(i for i, _ in chain), length]
    return {(i + 1, j) for i, j in pairwise(bounds) if 0 < j - i - 1 < length}


@settings(deadline=None)
@given(SENTENCES, SENTENCES)
def test_default_and_all_agree_with_brute_force(a, b):
    def found(alignment):
        return {(h.start, h.end) for h in learn_hypotheses([a, b], alignment)[0]}

    every = alignments(a, b)
    longest = max(map(len, every))
    assert found("default") in [unlinked(c, len(a)) for c in every if len(c) == longest]
    if a != b:
        assert found("all") == set().union(*(unlinked(c, len(a)) for c in every))


@settings(deadline=None, max_examples=40)
@given(
    st.lists(SENTENCES, max_size=8),
    st.sampled_from(ALIGNMENTS),
    st.sampled_from(SELECTIONS),
    st.integers(0, 3),
)
def test_trees_keep_their_words_and_repeat_with_the_seed(sentences, alignment, selection, depth):
    choices = {"alignment": alignment, "selection": selection, "depth": depth}
    trees = induce_trees(sentences, **choices)
    assert [[word.form for word in tree.words] for tree in trees] == sentences
    assert trees == induce_trees(sentences, **choices)


def test_case_is_ignored_in_learning_and_kept_in_the_trees():
    trees = induce_trees([["Show", "it"], ["show", "That"], ["SHOW", "IT"]], depth=1)
    assert list(map(phrases, trees)) == [{"it"}, {"That"}, {"IT"}]


def test_a_large_corpus_aligns_each_sentence_with_those_most_like_it():
    size = 300
    words = np.array([(0, 1 + number % 150) for number in range(size)]).ravel()
    first_word = np.arange(0, 2 * size + 1, 2)
    every = [later * size + earlier for earlier, later in combinations(range(size), 2)]
    assert sentence_pairs(words, first_word, silent).tolist() == sorted(every)
    bounded = set(sentence_pairs(words, first_word, silent, budget=100).tolist())
    assert len(bounded) <= size * FEWEST_PARTNERS
    assert {(number + 150) * size + number for number in range(150)} <= bounded


@pytest.mark.parametrize("activity", ["Aligning", "Merging", "Selecting", "Parsing"])
def test_every_phase_can_be_cancelled(activity):
    def progress(doing, done, total):
        if doing.startswith(activity):
            raise Cancelled

    with pytest.raises(Cancelled):
        induce_trees([text.split() for text in FLIGHTS], depth=1, progress=progress)


@pytest.mark.parametrize("name", ["alignment", "selection", "merging", "depth"])
def test_a_bad_choice_is_named(name):
    with pytest.raises(ValueError, match=name):
        induce_trees([["a"]], **{name: -1})


def test_an_empty_sentence_is_named():
    with pytest.raises(ValueError, match="sentence 2"):
        induce_trees([["a"], []])


def test_overlapping_brackets_make_no_tree():
    with pytest.raises(ValueError, match="overlap"):
        bracketed_tree("abcd", [Hypothesis(0, 2, "X1"), Hypothesis(1, 3, "X2")])

import math
from collections import Counter
from fractions import Fraction
from itertools import product

import pytest

from dotgui import Options, Ranking, Word
from dotgui.corpus.selection import select_links
from dotgui.dop.model import DopModel
from dotgui.formats.penn.brackets import format_tree, parse_tree
from dotgui.parsing.failures import NoParse
from tests.dop.brute_force import Grammar, fragments_at, words
from tests.linked_corpora import corpus_of, random_corpus

QUESTIONS = corpus_of(
    "(S@1 (NP@2 (D@5 the) (J@6 old) (N@7 cat)) (VP (VBZ@3 is) (PP@4 (P@8 at) (N@9 home))))",
    "(SQ@1 (VBZ@3 is) (NP@2 (D@5 the) (J@6 old) (N@7 cat)) (PP@4 (P@8 at) (N@9 home)))",
    "(S@1 (NP@2 (D@5 a) (J@6 big) (J@7 red) (N@8 bus)) (VP (VBZ@3 is) (ADJP@4 (J@9 late))))",
    "(SQ@1 (VBZ@3 is) (NP@2 (D@5 a) (J@6 big) (J@7 red) (N@8 bus)) (ADJP@4 (J@9 late)))",
)


def candidates(corpus, given, rank=Ranking.SENTENCE, known=(), **options):
    exemplars = DopModel(Options(plain=True, **options), False, known).updated(corpus.pairs)
    return exemplars.candidates(parse_tree(given) if "(" in given else given.split(), rank, 2000)


@pytest.mark.parametrize("seed", range(12))
def test_equal_weights_agree_with_listing_every_fragment(seed):
    corpus = random_corpus(seed)
    grammar = Grammar(corpus.pairs)
    grammar.counts, grammar.totals = Counter(), Counter()
    for pair in corpus:
        partners = select_links(pair).used
        for node in partners:
            fragments = list(fragments_at(pair, partners, pair.source.nodes[node]))
            for fragment in fragments:
                grammar.counts[fragment] += Fraction(1, len(fragments))
                grammar.totals[fragment[0][0], fragment[1][0]] += Fraction(1, len(fragments))
    sentence = min((pair.source.sentence.split() for pair in corpus), key=len)[:4]
    expected = Counter()
    for _, target, probability in grammar.derivations(sentence, len(sentence)):
        expected[" ".join(words(target))] += probability
    try:
        found = candidates(corpus, " ".join(sentence), estimator="equal-weights")
    except NoParse:
        found = []
    assert {c.sentence: math.exp(c.log_probability) for c in found} == pytest.approx(expected)


@pytest.mark.parametrize("estimator", ["dop1", "equal-weights"])
@pytest.mark.parametrize("binarise", ["none", "both"])
def test_the_probabilities_of_all_sentences_sum_to_one(estimator, binarise):
    corpus = corpus_of(
        "(S@1 (A@2 (B@4 x) (C@5 y)) (B@3 y) (C@6 x))", "(Q@1 (B@3 u) (A@2 (C@5 y) (B@4 x)) (C@6 x))"
    )
    options = Options(
        plain=True, smoothing=True, former_parents=True, binarise=binarise, estimator=estimator
    )
    exemplars = DopModel(options, False, [Word(0, "B", "z")]).updated(corpus.pairs)
    total = 0.0
    for sentence in product("xyuz", repeat=4):
        try:
            found = exemplars.candidates(sentence, Ranking.SENTENCE, 100)
        except NoParse:
            continue
        total += sum(math.exp(candidate.log_probability) for candidate in found)
    assert total == pytest.approx(1)


@pytest.mark.parametrize("rank", Ranking)
@pytest.mark.parametrize("binarise", ["left", "right", "both"])
@pytest.mark.parametrize("as_tree", [False, True])
def test_outputs_come_back_in_the_corpus_labels(rank, binarise, as_tree):
    pair = QUESTIONS[1]
    given = format_tree(pair.source) if as_tree else pair.source.sentence
    relabelling = dict.fromkeys(["mark_aux", "fold_labels", "former_parents", "smoothing"], True)
    found = candidates(QUESTIONS, given, rank, binarise=binarise, **relabelling)
    assert format_tree(found[0].tree) == format_tree(pair.target)
    assert format_tree(found[0].source_tree) == format_tree(pair.source)
    assert sum(candidate.share for candidate in found) == pytest.approx(1)
    derivation = found[0].derivation
    brought = [node for fragment in derivation.fragments for node in fragment.target_nodes]
    assert sorted(brought) == sorted(derivation.pair.target.nodes)


@pytest.mark.parametrize("marks", [True, False])
def test_binarisation_reaches_phrases_wider_than_any_in_the_corpus(marks):
    sentence = "the big old red cat is late"
    with pytest.raises(NoParse):
        candidates(QUESTIONS, sentence)
    best = candidates(QUESTIONS, sentence, binarise="right", marks=marks)[0]
    assert "(NP (D the) (J big) (J old) (J red) (N cat))" in format_tree(best.tree)


def test_a_folded_label_of_the_input_is_carried_to_the_output():
    tree = "(S (NP (D the) (J old) (N cat)) (VP (VBZ is) (ADVP (J late))))"
    with pytest.raises(NoParse):
        candidates(QUESTIONS, tree)
    best = candidates(QUESTIONS, tree, fold_labels=True)[0]
    assert format_tree(best.source_tree) == tree
    assert format_tree(best.tree) == "(SQ (VBZ is) (NP (D the) (J old) (N cat)) (ADVP (J late)))"


def test_smoothing_copies_unseen_structure_but_never_the_whole_input():
    tree = "(S (NP (Name Ann)) (VP (VBZ is) (ADJP (J late))))"
    with pytest.raises(NoParse):
        candidates(QUESTIONS, tree)
    assert [c.sentence for c in candidates(QUESTIONS, tree, smoothing=True)] == ["is Ann late"]


def test_known_words_take_the_tag_changes_of_the_corpus():
    corpus = corpus_of("(S@1 (N@2 Ann) (VBZ@3 sings))", "(Q@1 (X does) (N@2 Ann) (VB@3 sing))")
    known = [Word(0, "N", "Bo"), Word(1, "VBZ", "hums"), Word(2, "VBZ", "sings")]
    assert [c.sentence for c in candidates(corpus, "Bo hums", known=known)] == ["does Bo hums"]
    assert [c.sentence for c in candidates(corpus, "Bo sings", known=known)] == ["does Bo sing"]


def test_the_plain_model_hides_traces_only_when_asked():
    corpus = corpus_of("(S (NP-SBJ (-NONE- *)) (VP-X (V go)))", "(S (VP-X (V va)))")
    assert format_tree(candidates(corpus, "* go")[0].tree) == "(S (VP-X (V va)))"
    assert format_tree(candidates(corpus, "go", hide_traces=True)[0].tree) == "(S (VP (V va)))"


def test_an_update_leaves_the_older_grammar_as_it_was():
    older = DopModel(Options(plain=True, smoothing=True), False).updated(QUESTIONS.pairs[:1])
    known, new = (pair.source.sentence.split() for pair in QUESTIONS)
    before = older.candidates(known, Ranking.SENTENCE, 5)
    assert older.updated(QUESTIONS.pairs).candidates(new, Ranking.SENTENCE, 1)
    assert older.candidates(known, Ranking.SENTENCE, 5) == before
    with pytest.raises(NoParse):
        older.candidates(new, Ranking.SENTENCE, 1)

import math
from dataclasses import replace

import pytest

import dotgui
from dotgui import Basis, Options, format_tree, parse_tree
from dotgui.corpus.checks import pair_faults
from dotgui.corpus.link_edits import remove_link
from dotgui.grammar.options import PARTS
from tests.linked_corpora import corpus_of, random_corpus


@pytest.fixture(scope="module")
def corpus():
    return dotgui.link(dotgui.load("sample:questions"))


@pytest.fixture(scope="module")
def model(corpus):
    return dotgui.train(corpus)


@pytest.fixture(scope="module")
def small(corpus):
    return replace(corpus, pairs=corpus.pairs[::30])


@pytest.mark.parametrize(
    ("statement", "question"),
    [
        ("The dog chased the cat.", "Did the dog chase the cat?"),
        ("The wug blicks every morning.", "Does the wug blick every morning?"),
        ("The girl who is singing can juggle.", "Can the girl who is singing juggle?"),
        ("Priya has two brothers.", "Does Priya have two brothers?"),
        ("I am late.", "Am I late?"),
        ("They won’t believe us.", "Won’t they believe us?"),
        ("The ferries were late .", "Were the ferries late ?"),
        ("the baby slept.", "did the baby sleep?"),
    ],
)
def test_unseen_sentences_are_transformed_both_ways_as_typed(model, statement, question):
    assert model.transform(statement)[0].sentence == question
    assert model.transform(question, reverse=True)[0].sentence == statement


def test_the_final_stop_is_optional(model):
    assert model.transform("The dog chased the cat")[0].sentence == "Did the dog chase the cat?"


def test_a_fronted_contraction_is_spelled_out(model):
    assert model.transform("She's very tired.")[0].sentence == "Is she very tired?"


def test_the_reports_example_needs_only_its_two_pairs():
    model = dotgui.train(dotgui.load("sample:aux-fronting"))
    statement, question = "Mary who is sleeping is happy", "is Mary who is sleeping happy"
    assert model.transform(statement)[0].sentence == question
    assert model.transform(question, reverse=True)[0].sentence == statement


def test_a_tree_keeps_its_labels_and_loses_its_traces(model):
    tree = parse_tree(
        "(S (NP-SBJ-1 (NNP Jo)) (VP (VBD tried) (S (NP (-NONE- *-1)) (VP (TO to) (VP (VB yodel)))))"
        " (. .))"
    )
    best = model.transform(tree)[0]
    assert format_tree(best.tree) == (
        "(SQ (VBD Did) (NP (NNP Jo)) (VP (VB try) (S (VP (TO to) (VP (VB yodel))))) (. ?))"
    )
    assert -200 < best.log_probability < 0


@pytest.mark.parametrize("rank", ["sentence", "tree", "joint", "derivation"])
def test_shares_are_ordered_and_sum_to_one(model, rank):
    result = model.transform("The old lighthouse needs new paint.", rank=rank, n=1000)
    shares = [candidate.share for candidate in result]
    assert shares == sorted(shares, reverse=True)
    assert sum(shares) == pytest.approx(1)
    assert len({round(c.log_probability - math.log(c.share), 6) for c in result}) == 1


def test_a_generalised_derivation_tiles_both_trees_and_names_its_pairs(model, corpus):
    best = model.transform("The wug blicked the zib.")[0]
    pair, fragments = best.derivation.pair, best.derivation.fragments

    assert best.basis is Basis.GENERALISED
    assert pair == best.pair
    assert sorted(n for step in fragments for n in step.source_nodes) == sorted(pair.source.nodes)
    assert sorted(n for step in fragments for n in step.target_nodes) == sorted(pair.target.nodes)
    teachers = [taught for taught in corpus if taught.id in fragments[0].pair_ids]
    assert fragments[0].target.startswith("(SQ (VBD Did)")
    assert teachers
    assert all("did" in taught.target.sentence.lower().split() for taught in teachers)


def test_a_pair_outweighs_every_generalisation_for_its_own_sentence(model, corpus):
    odd = dotgui.parse_pair(
        "(S (NP (PRP It)) (VP (VBZ rains)) (. .))", "(SQ (NN Rain) (UH eh) (. ?))", "odd"
    )
    edited = model.updated(replace(corpus, pairs=(*corpus.pairs, odd)))

    best = edited.transform("It rains.", quick=True)[0]

    assert (best.sentence, best.basis) == ("Rain eh?", Basis.EXEMPLARS)
    assert best.derivation.fragments[0].pair_ids == ("odd",)
    assert model.transform("It rains.")[0].sentence == "Does it rain?"


def test_the_ranker_catches_up_to_what_a_fresh_model_gives(corpus):
    before = replace(corpus, pairs=corpus.pairs[::16])
    model = dotgui.train(before)
    model.transform("The kettle whistles.")
    after = before.with_pair(0, remove_link(before[0], *before[0].links[-1].ends))

    edited = model.updated(after)
    assert edited.transform("The kettle whistles.", quick=True)
    assert not edited.is_trained()
    caught_up = edited.transform("The kettle whistles.")

    assert edited.is_trained()
    fresh = dotgui.train(after).transform("The kettle whistles.")
    assert [c.sentence for c in caught_up] == [c.sentence for c in fresh]
    assert [c.share for c in caught_up] == pytest.approx([c.share for c in fresh], rel=1e-3)


def test_nothing_about_questions_is_built_in():
    """Two made-up pairs teach another reordering, with other labels."""
    model = dotgui.train(
        corpus_of(
            "(K (A (d ta) (n mip)) (B (v lor) (A (n suv))))",
            "(K (A (n suv)) (p ka) (A (d ta) (n mip)) (v lor))",
            "(K (A (n bel)) (B (v dun) (A (d ta) (n rof))))",
            "(K (A (d ta) (n rof)) (p ka) (A (n bel)) (v dun))",
        )
    )
    assert model.transform("ta zork dun quim")[0].sentence == "quim ka ta zork dun"


def test_an_unknown_word_in_a_translation_is_a_guess():
    model = dotgui.train(
        corpus_of(
            "(S (N@1 cats) (V@2 sleep))",
            "(S (V@2 dorment) (N@1 chats))",
            "(S (N@1 dogs) (V@2 eat))",
            "(S (V@2 mangent) (N@1 chiens))",
        )
    )
    known, unknown = model.transform("dogs sleep")[0], model.transform("yaks sleep")[0]
    assert (known.sentence, known.basis) == ("dorment chiens", Basis.EXEMPLARS)
    assert (unknown.sentence, unknown.basis) == ("dorment yaks", Basis.GUESSED)


def test_a_background_treebank_teaches_the_parser_new_phrases():
    pairs = corpus_of(
        "(S (A (n mip)) (B (v lor)))",
        "(S (B (v lor)) (A (n mip)))",
    )
    background = [parse_tree("(S (A (n sul) (C (p ek) (A (n tor)))) (B (v dun)))")] * 5
    best = dotgui.train(pairs, background=background).transform("mip ek sul lor")[0]
    assert format_tree(best.tree) == "(S (B (v lor)) (A (n mip) (C (p ek) (A (n sul)))))"


def answers(model):
    texts = (
        "The lamp is bright.",
        "The wug near the old door sleeps.",
        "She was here.",
        "Everything is cold outside.",
    )
    return [
        [(c.sentence, c.basis, round(c.share, 9)) for c in model.transform(text)] for text in texts
    ]


@pytest.fixture(scope="module")
def medium(corpus):
    """Large enough to have a ranker."""
    return replace(corpus, pairs=corpus.pairs[::12])


@pytest.fixture(scope="module")
def with_all_parts(medium):
    found = answers(dotgui.train(medium))
    assert answers(dotgui.train(medium)) == found
    return found


@pytest.mark.parametrize("part", [part for part in PARTS if part != "phrase-table"])
def test_each_part_can_be_switched_off(medium, with_all_parts, part):
    model = dotgui.train(medium, options=Options(without=(part,)))
    assert model.transform("The lamp is bright.")[0].sentence == "Is the lamp bright?"
    assert answers(model) != with_all_parts


@pytest.mark.parametrize("seed", range(12))
def test_any_corpus_gives_well_formed_candidates(seed):
    corpus = random_corpus(seed, pairs=4, depth=3)
    model = dotgui.train(corpus)
    for pair in corpus:
        partners = {p.target.sentence for p in corpus if p.source.sentence == pair.source.sentence}
        assert model.transform(pair.source)[0].sentence in partners
        for candidate in model.transform(f"{pair.source.sentence} z"):
            assert not list(pair_faults(candidate.pair))
            assert candidate.source_tree.sentence == f"{pair.source.sentence} z"


def test_an_argument_swap_is_learned_for_the_verbs_that_have_it():
    model = dotgui.train(dotgui.load("sample:english-french"))
    assert model.transform("Mary misses John.")[0].sentence == "Jean manque à Marie."
    assert model.transform("John misses the train.")[0].sentence == "Jean rate le train."


def test_a_pronoun_changes_case_though_no_pair_has_it():
    corpus = dotgui.load("sample:passive")
    pairs = [p for p in corpus if not {"they", "them"} & set(p.source.sentence.lower().split())]
    model = dotgui.train(replace(corpus, pairs=tuple(pairs)))
    best = model.transform("They have invited me.")[0]
    assert best.sentence == "I have been invited by them."


def test_a_word_that_takes_in_another_teaches_that_for_all_words():
    source = "(S@1 (N@2 {}) (V@3 {}) (P op))"
    target = "(S@1 (N@2 {}) (V@3 op{}))"
    words = [("jan", "belt"), ("eva", "ruimt")]
    model = dotgui.train(corpus_of(*(side.format(*w) for w in words for side in (source, target))))
    assert model.transform("eva staat op")[0].sentence == "eva opstaat"
    assert model.transform("eva opstaat", reverse=True)[0].sentence == "eva staat op"


def test_a_derivation_spells_its_words_as_the_sentences_do(model):
    shown = str(model.transform("The dog chased Priya.")[0].derivation)
    assert all(word in shown for word in ("(DT The)", "(DT the)", "(VBD Did)", "(NNP Priya)"))


@pytest.mark.parametrize("label", ["NN", "VP", "NP"])
def test_a_word_without_a_form_is_not_taken_for_a_phrase(label):
    tree = dotgui.parse_tree("(S (NP Mary) (VP (VBZ is) (ADJP (JJ happy))))")
    root = replace(tree.root, children=(*tree.root.children, dotgui.Word(99, label, "")))
    best = dotgui.train(dotgui.load("sample:aux-fronting")).transform(dotgui.Tree(root))[0]
    assert [word.form for word in best.tree.words] == ["is", "Mary", "happy", ""]

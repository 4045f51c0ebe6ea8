"""The learned word aligner, on a language pair in which the article is a suffix of the noun."""

from dataclasses import replace
from itertools import product

import pytest
from hypothesis import given, settings

from dotgui.corpus import POSSIBLE, Link, Pair, Word
from dotgui.corpus.dependency import dependency_tree
from dotgui.formats.penn.brackets import parse_pair
from dotgui.linking.learned.words.aligner import WordAligner
from dotgui.linking.learned.words.features import measured
from dotgui.linking.learned.words.link_counts import LinkCounts, Tally
from dotgui.linking.translation.model import TranslationModel
from dotgui.progress import Cancelled
from tests.bilingual import animals, ends
from tests.strategies import annotated_pairs

NOUNS = {"cat": "katten", "dog": "hunden", "bird": "fuglen", "horse": "hesten", "cow": "koen"}
NOUNS |= {"sheep": "fåret", "child": "barnet"}
VERBS = {"sleeps": "sover", "eats": "spiser", "runs": "løber", "waits": "venter", "sees": "ser"}
VERBS |= {"plays": "leger", "jumps": "hopper"}
ARTICLE, NOUN, VERB = (1, 1), (2, 1), (3, 2)


def tree(*words):
    """Each word is its tag and form, and depends on the next."""
    return dependency_tree(
        [Word(n, *word, head=n + 1 if n < len(words) else None) for n, word in enumerate(words, 1)]
    )


def linked(*links):
    return [
        Pair(
            f"{noun} {verb}",
            tree(("D", "the"), ("N", noun), ("V", verb)),
            tree(("N", NOUNS[noun]), ("V", VERBS[verb])),
            tuple(Link(*link) for link in links),
        )
        for noun, verb in product(NOUNS, VERBS)
    ]


*GOLD, UNSEEN = linked(ARTICLE, NOUN, VERB)
UNSEEN = replace(UNSEEN, links=())


@pytest.fixture(scope="module")
def translation():
    return TranslationModel.train(
        [(pair.source.sentence.split(), pair.target.sentence.split()) for pair in GOLD]
    )


@pytest.fixture(scope="module")
def aligner(translation):
    return WordAligner.train(GOLD, translation)


def found(aligner, pair=UNSEEN):
    return {link.ends for link in aligner.links(pair)}


@pytest.mark.parametrize("convention", [{ARTICLE, NOUN, VERB}, {NOUN, VERB}, {NOUN}])
def test_it_links_as_the_training_pairs_do(translation, convention):
    assert found(WordAligner.train(linked(*convention)[:-1], translation)) == convention


def test_without_training_pairs_it_follows_the_translation_model(translation):
    assert found(WordAligner.train([], translation)) >= {NOUN, VERB}


def test_training_makes_it_more_confident(translation, aligner):
    before, after = (
        next(link.confidence for link in model.links(UNSEEN) if link.ends == VERB)
        for model in (WordAligner.train([], translation), aligner)
    )
    assert before < after <= 1


def test_a_possible_link_is_not_trained_away(translation):
    gold = linked(NOUN, (*VERB, POSSIBLE))[:-1]
    assert VERB in found(WordAligner.train(gold, translation))


def test_a_removed_link_stays_away_and_a_given_one_is_not_repeated(aligner):
    assert found(aligner, replace(UNSEEN, removed=frozenset({ARTICLE}))) == {NOUN, VERB}
    assert found(aligner, replace(UNSEEN, links=(Link(*VERB),))) == {ARTICLE, NOUN}


def test_pairs_with_phrase_links_alone_teach_nothing(translation):
    aligner = WordAligner.train([], translation)
    assert aligner.updated(animals(phrases=True).pairs) is aligner


def test_it_links_the_pronounced_words_of_phrase_trees(translation):
    aligner = WordAligner.train(animals(words=True).pairs, translation)
    pair = parse_pair(
        "(S (NP (D@1 the) (N@2 cat)) (-NONE- *) (VP (V@3 eats)))",
        "(S (NP (D@1 le) (N@2 chat)) (VP (V@3 mange) (-NONE- *)))",
        "traces",
    )
    assert found(aligner, replace(pair, links=())) == ends(pair)


def test_an_update_with_the_same_pairs_changes_nothing(aligner):
    assert aligner.updated(list(GOLD)) is aligner


def test_corrections_one_by_one_change_the_convention_and_leave_the_old_aligner_alone(aligner):
    gold, updated = list(GOLD), aligner
    for place, pair in enumerate(linked(NOUN, VERB)[:-1]):
        gold[place] = pair
        updated = updated.updated(gold)
    assert found(updated) == {NOUN, VERB}
    assert found(aligner) == {ARTICLE, NOUN, VERB}


def test_withdrawing_every_pair_forgets_them(translation, aligner):
    assert aligner.updated([]).links(UNSEEN) == WordAligner.train([], translation).links(UNSEEN)


def test_a_training_pair_is_described_by_the_other_pairs_links_alone(translation):
    candidates = [measured(pair, translation)[0] for pair in GOLD[:3]]
    own, *others = (Tally.of(links, links.at(links.marked([NOUN]))) for links in candidates)
    without = LinkCounts.empty().changed(others).columns(candidates[0])
    counts = LinkCounts.empty().changed([own, *others])
    for columns in (
        counts.columns(candidates[0], own),
        counts.changed([], [own]).columns(candidates[0]),
    ):
        assert all((columns[name] == without[name]).all() for name in without)


def test_progress_rises_to_its_total_and_can_cancel(translation):
    reports = []
    WordAligner.train(GOLD[:9], translation, lambda _, done, total: reports.append((done, total)))
    assert reports == [(done, len(reports)) for done in range(len(reports))]

    def cancel(activity, done, total):
        raise Cancelled

    with pytest.raises(Cancelled):
        WordAligner.train(GOLD, translation, cancel)


@settings(max_examples=25, deadline=None)
@given(pair=annotated_pairs())
def test_any_pair_can_be_learned_and_gets_only_new_links_between_words(aligner, pair):
    for link in aligner.updated([*GOLD, pair]).links(pair):
        assert link.ends not in ends(pair) | pair.removed
        assert not pair.source.nodes[link.source].empty
        assert not pair.target.nodes[link.target].empty
        assert 0 < link.confidence <= 1

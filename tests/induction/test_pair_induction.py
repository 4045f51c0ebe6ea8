"""From plain sentence pairs to a corpus that the transfer model generalises from."""

import random
from itertools import product

import pytest

import dotgui
from dotgui.corpus import Phrase, Status
from dotgui.induction import trial
from dotgui.induction.clustering import merge_alike
from dotgui.induction.filling import fill_gaps, spans_of
from dotgui.induction.pairs import induce_corpus
from dotgui.induction.runs import Run, shared_runs
from dotgui.progress import Cancelled, silent
from tests.bilingual import animals

NOUNS = ("cat", "dog", "bird", "horse", "girl", "boy")


def noun_phrase(chance, modified=0.4):
    plural = chance.random() < 0.5
    words = f"{chance.choice(('the', 'his', 'their'))} {chance.choice(NOUNS)}{'s' * plural}"
    if chance.random() < modified:
        words += f" {chance.choice(('beside', 'under'))} {noun_phrase(chance, 0)[0]}"
    return words, plural


def clefts(size):
    chance, pairs = random.Random(1), []
    for _ in range(size):
        (agent, _), (patient, plural) = noun_phrase(chance, 0), noun_phrase(chance)
        verb, copula = chance.choice(("chased", "followed", "liked")), ("is", "are")[plural]
        pairs.append((f"{agent} {verb} {patient} .", f"{patient} {copula} what {agent} {verb} ."))
    return pairs


def phrases(tree):
    return {
        (node.label, " ".join(word.form.lower() for word in tree.words_under(node.id)))
        for node in tree.nodes.values()
        if isinstance(node, Phrase) and node is not tree.root
    }


def linked_words(pair):
    ends = ((pair.source.nodes[k.source], pair.target.nodes[k.target]) for k in pair.links)
    return {
        (a.form, b.form) for a, b in ends if not isinstance(a, Phrase) and not isinstance(b, Phrase)
    }


@pytest.fixture(scope="module")
def corpus():
    return induce_corpus(clefts(200), parse_english=False)


def test_pairs_come_in_order_linked_and_unreviewed(corpus):
    assert [(pair.source.sentence, pair.target.sentence) for pair in corpus] == clefts(200)
    assert all(pair.links and pair.status is Status.UNREVIEWED for pair in corpus)
    assert len({pair.id for pair in corpus}) == 200


def test_both_sides_have_the_same_phrases(corpus):
    assert all(phrases(pair.source) == phrases(pair.target) != set() for pair in corpus)


def test_the_same_input_gives_the_same_corpus(corpus):
    assert induce_corpus(clefts(200), parse_english=False) == corpus


def test_an_added_word_agrees_with_a_word_inside_a_run(corpus):
    model = dotgui.train(corpus)
    for patient, copula in (("the dogs beside his cat", "are"), ("the dog beside his cats", "is")):
        best = model.transform(f"their girl liked {patient} .", quick=True)[0]
        assert best.sentence == f"{patient} {copula} what their girl liked ."


def test_a_phrase_seen_only_in_place_is_moved_whole():
    chance, pairs = random.Random(2), []
    for _ in range(200):
        subject, thing = noun_phrase(chance)[0], noun_phrase(chance)[0]
        modal, verb = chance.choice(("can", "will")), chance.choice(("see", "hear"))
        if chance.random() < 0.3:
            thing = f"{noun_phrase(chance, 0)[0]} which {chance.choice(('can', 'will'))} sing"
        rest = "sing" if chance.random() < 0.3 else f"{verb} {thing}"
        pairs.append((f"{subject} {modal} {rest} .", f"{modal} {subject} {rest} ?"))
    model = dotgui.train(induce_corpus(pairs, parse_english=False))
    best = model.transform("the boy which can sing will see his dog .", quick=True)[0]
    assert best.sentence == "will the boy which can sing see his dog ?"


def test_typed_text_is_tokenised_and_keeps_its_case():
    (pair,) = induce_corpus([("The old cat isn't here.", "Isn't the old cat here?")])
    assert pair.target.sentence == "Is n't the old cat here ?"
    assert "the old cat" in {words for _, words in phrases(pair.source) & phrases(pair.target)}


def test_a_changed_inflection_and_a_closing_mark_are_runs_by_themselves():
    runs = shared_runs(("she", "plays", "chess", "."), ("she", "played", "chess", "."))
    assert runs == tuple(Run(n, n, 1) for n in range(4))


def test_two_languages_are_bracketed_by_their_word_translations():
    nouns = {"cat": "neko", "dog": "inu", "bird": "tori"}
    sizes, verbs = {"big": "ookii", "small": "chiisai"}, {"see": "miru", "draw": "kaku"}
    corpus = induce_corpus(
        [
            (f"{verb} {size} {noun}", f"{sizes[size]} {nouns[noun]} {verbs[verb]}")
            for verb, size, noun in product(verbs, sizes, nouns)
        ],
        parse_english=False,
    )
    ((label, words),) = phrases(corpus[0].source)
    assert (words, phrases(corpus[0].target)) == ("big cat", {(label, "ookii neko")})
    assert linked_words(corpus[0]) == {("see", "miru"), ("big", "ookii"), ("cat", "neko")}


def test_known_trees_parse_new_pairs():
    (pair,) = induce_corpus([("the fox sleeps", "le renard dort")], known=animals())
    assert phrases(pair.source) == {("NP", "the fox"), ("VP", "sleeps")}
    assert ("NP", "le renard") in phrases(pair.target)
    assert ("sleeps", "dort") in linked_words(pair)


def test_new_pairs_take_no_known_id():
    known = induce_corpus(clefts(3), parse_english=False)
    known = dotgui.Corpus(known.pairs[1:])
    assert induce_corpus(clefts(1), known=known)[0].id not in {pair.id for pair in known}


def test_a_background_treebank_is_enough_to_parse_with():
    background = [pair.source for pair in animals()]
    (pair,) = induce_corpus([("the cat eats", "the dog eats")], background=background)
    assert ("NP", "the dog") in phrases(pair.target)


def test_what_the_known_trees_cannot_parse_is_induced():
    endless = " ".join(f"w{n}" for n in range(300))
    (pair,) = induce_corpus([("the cat eats", endless)], known=animals())
    assert (pair.source.root.label, pair.target.root.label) == ("S", "X0")
    assert pair.target.sentence == endless


@pytest.mark.parametrize("pairs", [[], [("yes", "no")], [("!", "?")], [("a b", "a b")] * 2])
def test_tiny_inputs_keep_their_sentences(pairs):
    assert [(p.source.sentence, p.target.sentence) for p in induce_corpus(pairs)] == pairs


def test_an_empty_sentence_is_refused_by_its_number():
    with pytest.raises(ValueError, match="target sentence of pair 2"):
        induce_corpus([("a", "b"), ("c", " ")])


@pytest.mark.parametrize("stage", ["Finding runs of words", "Merging classes", "Linking"])
def test_progress_can_cancel(stage):
    def cancel(activity, done, total):
        if activity == stage:
            raise Cancelled

    with pytest.raises(Cancelled):
        induce_corpus(clefts(10), progress=cancel, parse_english=False)


def test_one_shared_context_merges_nothing():
    evidence = {"a": {1: 20, 2: 20}, "b": {1: 18, 2: 23}, "c": {2: 1, 3: 30}}
    assert merge_alike(evidence, 10) == {"a": 0, "b": 0, "c": 1}
    assert set(merge_alike(evidence, 1).values()) == {0}


def test_proposed_brackets_fill_flat_phrases_and_cross_nothing():
    (filled,) = fill_gaps([tuple(range(9))], [{(0, 3): 0}], [[(2, 5), (0, 2), (5, 8)]], 1)
    assert filled == {(0, 3): 0, (5, 8): 1}


def test_spans_are_listed_from_the_outside_in():
    assert spans_of(animals()[0].source) == [(0, 3), (0, 2)]


def test_a_known_corpus_without_pairs_still_names_the_sides():
    made = induce_corpus([("a b", "b a")], known=dotgui.Corpus((), "statement", "question"))
    assert (made.source_name, made.target_name) == ("statement", "question")


@pytest.mark.parametrize("name", ["alignment", "selection", "depth"])
def test_a_bad_choice_is_refused_even_if_every_sentence_parses(name):
    with pytest.raises(ValueError, match=name):
        induce_corpus([("the fox sleeps", "le renard dort")], known=animals(), **{name: -1})


def test_the_caller_is_told_if_reparsing_leaves_a_sentence_out():
    told, long = [], " ".join(["cat"] * 41)
    dotgui.induce([("a cat", "cat a")], depth=1, notify=told.append)
    assert told == []
    dotgui.induce([("a cat", "cat a"), (long, long)], depth=1, notify=told.append)
    assert told == [
        "reparsing stopped at its limit of 40 words, after the 1 shortest of 2 distinct sentences: "
        "the rest keep their selected brackets"
    ]


def test_english_gets_real_categories_and_the_same_subtrees_on_both_sides():
    (pair,) = induce_corpus([("The soup in the pot is hot.", "Is the soup in the pot hot?")])
    assert (pair.source.root.label, pair.target.root.label) == ("S", "SQ")
    subject = {("NP", "the soup in the pot"), ("PP", "in the pot"), ("NP", "the soup")}
    assert subject <= phrases(pair.source) & phrases(pair.target)


def test_given_tokens_are_kept_exactly():
    source, target = ("The", "dog", "(", "isn't", ")", "here."), ("a b", "c")
    (pair,) = induce_corpus([(source, target)])
    assert tuple(word.form for word in pair.source.words) == source
    assert tuple(word.form for word in pair.target.words) == target


def test_another_language_takes_its_phrases_from_the_english_side():
    made = induce_corpus([(pair.source.sentence, pair.target.sentence) for pair in animals()])
    noun_phrase = " ".join(word.form for word in made[0].target.words[:2])
    assert ("NP", noun_phrase) in phrases(made[0].target)


def test_one_more_english_pair_gets_the_trees_that_it_gets_among_the_others():
    *first, last = sentences = [
        ("Dogs bark.", "Do dogs bark?"),
        ("The man in the shop has sold my bike.", "Has the man in the shop sold my bike?"),
    ]
    (alone,) = induce_corpus([last], known=induce_corpus(first))
    together = induce_corpus(sentences)[-1]
    assert (alone.source, alone.target) == (together.source, together.target)


def test_one_more_induced_pair_gets_the_phrases_and_labels_of_the_known_ones(corpus):
    (alone,) = induce_corpus(clefts(200)[-1:], known=dotgui.Corpus(corpus.pairs[:-1]))
    assert (alone.source, alone.target) == (corpus[-1].source, corpus[-1].target)


def test_induced_trees_are_chosen_only_if_they_win_on_held_out_pairs(monkeypatch):
    sentences = [((str(n),), (str(n),)) for n in range(80)]

    def wins(parsed, induced):
        scores = iter((set(range(parsed)), set(range(induced))))
        monkeypatch.setattr(trial, "_right", lambda *_: next(scores))
        return trial.induced_serve_better(sentences, sentences, list, silent)

    assert [wins(5, 15), wins(14, 15), wins(15, 5), wins(20, 20)] == [True, False, False, False]

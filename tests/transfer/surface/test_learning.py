"""What a few plain pairs teach. None of the tried sentences is among them."""

import math
from dataclasses import replace

import pytest

import dotgui
from dotgui import Link, Options, Origin, format_tree
from dotgui.corpus.checks import pair_faults
from tests.linked_corpora import corpus_of


def plain(text):
    return dotgui.induce([tuple(line.strip().split("|")) for line in text.strip().splitlines()])


TAGS = """
    She is tall.|She is tall, isn't she?
    We are very early.|We are very early, aren't we?
    He has a boat.|He has a boat, hasn't he?
    It was warm inside.|It was warm inside, wasn't it?
    You should knock first.|You should knock first, shouldn't you?
    They were here.|They were here, weren't they?
"""
PLURALS = """
    El lobo come.|Los lobos comen.
    La rana salta.|Las ranas saltan.
    El pintor canta.|Los pintores cantan.
    La mula vieja bebe.|Las mulas viejas beben.
    El actor alto llora.|Los actores altos lloran.
    La abeja vuela.|Las abejas vuelan.
    El toro corre.|Los toros corren.
    El señor fuma.|Los señores fuman.
"""
FRENCH = """
    Le chat dort ici.|Les chats dort ici.
    Le pont tremble ici.|Les ponts tremble ici.
    Le prix monte ici.|Les prix monte ici.
    Le choix compte ici.|Les choix compte ici.
    Le cheval court ici.|Les chevaux court ici.
    Le journal tombe ici.|Les journaux tombe ici.
"""


@pytest.fixture(scope="module")
def tags():
    return dotgui.train(plain(TAGS))


def test_a_slot_is_copied(tags):
    best = tags.transform("He could play the flute.")[0]
    assert best.sentence == "He could play the flute, couldn't he?"
    assert not list(pair_faults(best.pair))
    subject = best.source_tree.words[0].id
    assert sum(link.source == subject for link in best.pair.links) == 2


def test_the_other_direction_drops_it(tags):
    assert tags.transform("It is late, isn't it?", reverse=True)[0].sentence == "It is late."


def test_the_steps_of_a_derivation_cover_both_trees_once(tags):
    for candidate in tags.transform("They are hungry."):
        derivation = candidate.derivation
        for nodes, tree in (("source_nodes", "source"), ("target_nodes", "target")):
            brought = [node for step in derivation.fragments for node in getattr(step, nodes)]
            assert sorted(brought) == sorted(getattr(derivation.pair, tree).nodes)


def test_word_changes_are_learned_in_another_language():
    model = dotgui.train(plain(PLURALS))
    assert model.transform("El lector duerme.")[0].sentence == "Los lectores duermen."
    assert model.transform("La vaca gorda pasea.")[0].sentence == "Las vacas gordas pasean."


def test_english_spelling_is_kept_from_other_languages():
    model = dotgui.train(plain(FRENCH))
    assert model.transform("Le flux passe ici.")[0].sentence == "Les flux passe ici."
    assert model.transform("Le canal gèle ici.")[0].sentence == "Les canaux gèle ici."


def test_a_table_of_paradigms_gives_a_form_that_no_edit_does(tmp_path):
    forms = {"chat": "chats", "pont": "ponts", "cheval": "chevaux", "œil": "yeux"}
    table = tmp_path / "fra"
    lines = (f"{one}\t{one}\tN;SG\n{one}\t{many}\tN;PL\n" for one, many in forms.items())
    table.write_text("".join(lines), encoding="utf-8")
    model = dotgui.train(plain(FRENCH), options=Options(paradigms=(str(table),)))
    assert model.transform("Le œil brille ici.")[0].sentence == "Les yeux brille ici."


def test_a_phrase_is_dropped_from_a_tree_whatever_its_words():
    def pair(noun, verb, *more):
        kept = f"(NP (DT the) (NN {noun})) (VP (VBD {verb})"
        dropped = "(PP (IN {}) (NP (DT a) (NN {})))".format(*more)
        return f"(S {kept} {dropped}))", f"(S {kept}))"

    rows = "dog slept on rug", "girl sang at party", "bus stopped near bank", "man fell into pit"
    model = dotgui.train(
        dotgui.link(corpus_of(*(side for row in rows for side in pair(*row.split()))))
    )
    given, expected = pair("owl", "hooted", "behind", "barn")
    assert format_tree(model.transform(dotgui.parse_tree(given))[0].tree) == expected


def test_a_verb_agrees_with_the_head_although_the_pairs_allow_the_nearest_noun():
    nouns, verbs = ["dog", "girl", "farmer", "bird"], ["jump", "laugh", "shout", "wait"]
    pairs = [
        (f"The {subject} {verb}ed.", f"The {subject} {verb}{'' if plural else 's'}.")
        for n, noun in enumerate(nouns)
        for plural in ("", "s")
        for subject, verb in [
            (noun + plural, verbs[n]),
            (f"{noun}{plural} near the {nouns[n - 1]}{plural}", verbs[n - 1]),
        ]
    ]
    model = dotgui.train(dotgui.induce(pairs))
    for subject, verb in (("dog near the girls", "jumps"), ("birds near the farmer", "jump")):
        assert model.transform(f"The {subject} jumped.")[0].sentence == f"The {subject} {verb}."


def test_the_users_word_links_shape_the_rule():
    pairs = [(f"(S (A {a}) (B {b}))", f"(S (B {b}) (A {a}))") for a, b in ("pq", "rs", "tt")]
    corpus = corpus_of(*(side for pair in pairs for side in pair))
    last = corpus[2]
    ends = zip(last.source.words, reversed(last.target.words), strict=True)
    links = tuple(Link(a.id, b.id, origin=Origin.USER) for a, b in ends)

    def rules(corpus):
        training = (
            dotgui.train(corpus).transfer_model(False, lambda *_: None).train(lambda *_: None)
        )
        return {analysis.rule for analysis in training.arbiter.surface.analyses.values()}

    assert len(rules(corpus)) == 2
    assert len(rules(corpus.with_pair(2, replace(last, links=links)))) == 1


def test_confidence_is_high_only_for_a_corpus_that_has_been_learned(tags):
    words = ["red", "big", "old", "new", "wet", "dry", "hot", "shy"]
    noise = [(f"ka {w} lo mi", f"mi {words[n - 3]} ka {w[::-1]}") for n, w in enumerate(words)]
    model = dotgui.train(dotgui.induce(noise))
    found = model.transform("ka fat lo mi")
    assert model.held_out_accuracy() < 0.3 and found[0].confidence < 0.3
    assert tags.held_out_accuracy() > 0.6 and tags.transform("We were lost.")[0].confidence > 0.6
    everything = model.transform("ka fat lo mi", n=1000)
    assert math.isclose(sum(candidate.share for candidate in everything), 1)

"""The sample corpora are well formed, described, and bracketed consistently."""

import re
import tomllib
from pathlib import Path

import pytest

import dotgui
from dotgui.corpus import Phrase
from dotgui.corpus.checks import pair_faults
from dotgui.corpus.selection import select_links
from dotgui.formats import load
from dotgui.linking import link_corpus
from dotgui.morphology import lemmas, read_text

FOLDER = Path(__file__).resolve().parents[1] / "sample_corpora"
NAMES = sorted({about.parent.name for about in FOLDER.glob("*/about.toml")} - {"english-deep"})
"""Those for transforming. The deep trees have their tests under generation."""
PARTICLES = {"aan", "af", "dicht", "in", "mee", "onder", "op", "open", "terug", "uit", "weg"}
UNLINKED = {
    "negation": (set(), {"do", "does", "did", "not"}),
    "passive": (set(), {"am", "is", "are", "was", "were", "be", "been", "being", "by"}),
    "wh-questions": (set(), {"do", "does", "did"}),
    "dutch-clauses": ({".", *PARTICLES}, {"dat"}),
}
"""The samples that rearrange a sentence, with the words that only the source or the target has."""
OBJECT_CASE = {"i": "me", "he": "him", "she": "her", "we": "us", "they": "them"}


def linked_words(pair):
    partners = {link.source: link.target for link in pair.links}
    return [
        (word, pair.target.nodes[partners[word.id]])
        for word in pair.source.words
        if word.id in partners
    ]


def daughter(phrase, label):
    return next((child for child in phrase.children if child.label == label), None)


def are_one_word(source, target, particle):
    """Whether two forms differ at most in inflection, case, polarity or an attached particle."""
    return (
        bool(lemmas(source) & lemmas(target))
        or OBJECT_CASE.get(source) == target
        or OBJECT_CASE.get(target) == source
        or target in (source.replace("some", "any"), particle + source)
    )


@pytest.fixture(scope="module")
def questions():
    return link_corpus(load("sample:questions"))


@pytest.mark.parametrize("name", NAMES)
def test_a_sample_is_described_and_suggests_unseen_sentences(name):
    about = tomllib.loads((FOLDER / name / "about.toml").read_text(encoding="utf-8"))
    assert set(about) == {"title", "description", "source_name", "target_name", "try"}
    assert all(about.values())
    seen = {pair.source.sentence.lower() for pair in load(f"sample:{name}")}
    known = {word for sentence in seen for word in sentence.split()}
    for text in about["try"]:
        assert " ".join(read_text(text, known).words).lower() not in seen
        assert not re.search(r" ([.,?']|n't)", text), "a suggestion is written as people type"


@pytest.mark.parametrize("name", NAMES)
def test_a_sample_links_into_sound_pairs(name):
    for pair in link_corpus(load(f"sample:{name}")):
        assert not list(pair_faults(pair))
        # A word that is used twice has two links, of which tree rules take one.
        assert len(select_links(pair).used) == len({link.source for link in pair.links}) > 1


def test_the_questions_are_many_and_all_different(questions):
    assert len({pair.source.sentence for pair in questions}) == len(questions) >= 300
    assert len({pair.target.sentence for pair in questions}) == len(questions)


def test_each_statement_and_question_has_its_label_capital_and_stop(questions):
    for pair in questions:
        for tree, label, stop in (pair.source, "S", "."), (pair.target, "SQ", "?"):
            assert (tree.root.label, tree.root.children[-1].form) == (label, stop)
            assert tree.sentence[0].isupper()


def test_a_question_keeps_every_word_and_adds_only_do(questions):
    for pair in questions:
        partners = {link.source: link.target for link in pair.links}
        assert all(word.id in partners for word in pair.source.words[:-1]), pair.source.sentence
        for word in pair.target.words[:-1]:
            if word.id not in partners.values():
                assert "do" in lemmas(word.form), pair.target.sentence
                assert pair.target.parents[word.id].label == "SQ", pair.target.sentence


def test_only_a_verb_phrase_that_loses_its_auxiliary_is_unlinked(questions):
    for pair in questions:
        partners = {link.source: link.target for link in pair.links}
        for node in pair.source.nodes.values():
            if isinstance(node, Phrase) and node.id not in partners:
                assert node.label == "VP", pair.source.sentence
                assert pair.target.parents[partners[node.children[0].id]].label == "SQ"


def test_the_translations_come_linked_in_words_and_phrases():
    corpus = load("sample:english-french")
    assert len({pair.source.sentence for pair in corpus}) == len(corpus) >= 80
    for pair in corpus:
        linked = {link.source for link in pair.links}
        assert all(word.id in linked for word in pair.source.words if word.form != "does")
        assert pair.source.root.children[0].id in linked


def test_the_subject_of_missing_someone_is_the_object_in_french():
    swapped = [pair for pair in load("sample:english-french") if "manque" in pair.target.sentence]
    assert len(swapped) >= 10
    for pair in swapped:
        partners = {link.source: link.target for link in pair.links}
        assert pair.target.parents[partners[pair.source.root.children[0].id]].label == "PP"


@pytest.mark.parametrize("name", UNLINKED)
def test_a_rearranging_sample_has_many_different_pairs(name):
    corpus = load(f"sample:{name}")
    assert len({pair.source.sentence for pair in corpus}) == len(corpus) >= 80
    assert len({pair.target.sentence for pair in corpus}) == len(corpus)


@pytest.mark.parametrize("name", UNLINKED)
def test_the_grammar_can_use_every_link_that_a_sample_comes_with(name):
    for pair in load(f"sample:{name}"):
        assert select_links(pair).used == {link.source: link.target for link in pair.links}
        assert not select_links(pair).left_out, pair.source.sentence


@pytest.mark.parametrize("name", UNLINKED)
def test_only_the_function_words_of_the_construction_are_unlinked(name):
    for pair in load(f"sample:{name}"):
        for side, tree in enumerate((pair.source, pair.target)):
            linked = {link.ends[side] for link in pair.links}
            unlinked = {word.form.lower() for word in tree.words if word.id not in linked}
            assert unlinked <= UNLINKED[name][side], tree.sentence


@pytest.mark.parametrize("name", UNLINKED)
def test_a_word_is_linked_to_a_form_of_itself(name):
    for pair in load(f"sample:{name}"):
        particle = "".join(word.form for word in pair.source.words if word.label == "SVP")
        for word, partner in linked_words(pair):
            forms = word.form.lower(), partner.form.lower()
            assert are_one_word(*forms, particle), pair.source.sentence


@pytest.mark.parametrize("name", UNLINKED)
def test_every_noun_phrase_is_linked_to_a_noun_phrase(name):
    for pair in load(f"sample:{name}"):
        partners = {link.source: pair.target.nodes[link.target] for link in pair.links}
        for node in pair.source.nodes.values():
            if node.label in ("NP", "WHNP"):
                assert partners[node.id].label == node.label, pair.source.sentence


def test_a_negation_has_one_not_and_it_follows_the_first_verb_of_the_main_clause():
    for pair in load("sample:negation"):
        assert [word.form for word in pair.target.words].count("not") == 1
        assert daughter(pair.target.root, "VP").children[1].form == "not", pair.target.sentence


def test_the_subject_of_an_active_is_in_the_by_phrase_of_its_passive():
    for pair in load("sample:passive"):
        partners = {link.source: link.target for link in pair.links}
        *_, subject, _verb_phrase, _stop = pair.source.root.children
        by_phrase = pair.target.parents[partners[subject.id]]
        assert by_phrase.children[0].form == "by", pair.target.sentence
        assert pair.target.parents[by_phrase.id].children[0].label == "VBN", pair.target.sentence


def test_a_fronted_question_opens_with_a_linked_wh_phrase():
    for pair in load("sample:wh-questions"):
        fronted, clause, mark = pair.target.root.children
        assert (pair.target.root.label, clause.label, mark.form) == ("SBARQ", "SQ", "?")
        assert fronted.label.startswith("WH"), pair.target.sentence
        assert fronted.id in {link.target for link in pair.links}


def test_the_dutch_finite_verb_goes_from_second_place_to_the_head_of_the_final_cluster():
    for pair in load("sample:dutch-clauses"):
        assert pair.source.root.children[1].label == "PV", pair.source.sentence
        labels = [child.label for child in daughter(pair.target.root, "SSUB").children]
        assert set(labels[labels.index("PV") + 1 :]) <= {"INF", "VD", "CP"}, pair.target.sentence


ANSWERS = {
    "tag-questions": """He was very rude, wasn't he? | They will bring the tickets, won't they?
        | You could borrow my bicycle, couldn't you? | She has seen the new bridge, hasn't she?
        | We can stay for dinner, can't we?""",
    "spanish-plurals": """Las cruces son antiguas. | Unos doctores visitan el pueblo.
        | Las lecciones empiezan temprano. | Mis tías cocinan en el patio.""",
    "aux-fronting": """is Mary who is sleeping happy | is John happy
        | does Mary dream about unicorns""",
    "questions": """Did the cat chase the dog? | Is the girl who is singing your sister?
        | Does my brother have a new bicycle? | Can't they find the keys?
        | Is there a bank near the station?""",
    "negation": """My sister does not play the piano. | The girl who is waiting has not paid.
        | We did not buy any bread yesterday. | They're not coming to the party.
        | Do not close the door. | Tom does not have a bicycle.""",
    "passive": """The horses were fed by the farmer. | Three novels have been written by her.
        | The car is being washed by the children. | We will be met by a friend at the station.
        | Last week, the road was closed by the police.
        | The tickets were picked up by my brother.""",
    "wh-questions": """What did the children find? | Where does your sister work?
        | Whose umbrella has she borrowed? | Which train are they waiting for?
        | Who do you think he invited? | Who opened the door?""",
    "dutch-clauses": """dat Marie een nieuwe fiets koopt
        | dat de kinderen de film niet hebben gezien
        | dat mijn broer in Amsterdam wil wonen | dat ik weet dat de winkel dicht is
        | dat Anna de dokter opbelt | dat mijn vader morgen een taart bakt""",
    "english-french": """Jean manque à Marie. | Jean rate le train. | La voiture verte plaît à Anna.
        | Ma sœur achète un vélo noir. | La fille ne voit pas le chien.
        | La cuisine est blanche.""",
}


@pytest.mark.parametrize("name", NAMES)
def test_the_sentences_that_a_sample_offers_come_out_right(name):
    about = tomllib.loads((FOLDER / name / "about.toml").read_text(encoding="utf-8"))
    model = dotgui.train(load(f"sample:{name}"))
    best = [model.transform(sentence)[0] for sentence in about["try"]]
    assert [c.sentence for c in best] == [answer.strip() for answer in ANSWERS[name].split("|")]
    # Only a sentence that comes back as it was counts as a guess.
    assert all(c.sentence in about["try"] for c in best if c.basis is dotgui.Basis.GUESSED)

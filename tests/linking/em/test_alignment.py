"""The `em` linker, on small corpora whose words a dictionary translates."""

from dataclasses import replace

import pytest
from hypothesis import given, settings

from dotgui.corpus import Link, Origin, Pair, Word
from dotgui.corpus.dependency import dependency_tree
from dotgui.formats.penn.brackets import parse_pair
from dotgui.linking.em import train
from dotgui.linking.translation.model import TranslationModel
from dotgui.progress import Cancelled
from tests.strategies import annotated_pairs

NAMES = ["ann", "bob", "cy", "di"]
TRANSLATIONS = {"ann": "uqu", "bob": "vwv", "cy": "xjx", "di": "zfz", "sees": "klk"}


def translation_of(pairs):
    text = [(pair.source.sentence.split(), pair.target.sentence.split()) for pair in pairs]
    return TranslationModel.train(text, list(TRANSLATIONS.items()) * 5)


def phrases(subject, object_):
    """The target is verb-final, and some targets have a particle of their own."""
    particle = "(Q ph)" if subject == "ann" else ""
    one, other = TRANSLATIONS[subject], TRANSLATIONS[object_]
    return parse_pair(
        f"(S (NP (N {subject})) (VP (V sees) (NP (N {object_}))))",
        f"(T (X (M {one})) (Y (X (M {other})) (W klk)) {particle})",
        subject + object_,
    )


def dependencies(subject, object_):
    source = [(subject, "N", 2), ("sees", "V", None), (object_, "N", 2)]
    target = [(TRANSLATIONS[object_], "M", 3), (TRANSLATIONS[subject], "M", 3), ("klk", "W", None)]
    trees = (
        dependency_tree([Word(n, tag, form, head=h) for n, (form, tag, h) in enumerate(side, 1)])
        for side in (source, target)
    )
    return Pair(subject + object_, *trees)


def trained(make):
    pairs = [make(one, other) for one in NAMES for other in NAMES if one != other]
    return train(pairs, translation_of(pairs))


@pytest.fixture(scope="module")
def phrase_linker():
    return trained(phrases)


@pytest.fixture(scope="module")
def dependency_linker():
    return trained(dependencies)


def name(tree, node_id):
    return " ".join([tree.nodes[node_id].label, *(w.form for w in tree.words_under(node_id))])


def named(pair, links):
    return {name(pair.source, link.source): name(pair.target, link.target) for link in links}


def test_reordered_phrases_are_linked_and_an_inserted_word_is_not(phrase_linker):
    pair = phrases("ann", "bob")
    links = phrase_linker(pair)
    assert named(pair, links) == {
        "S ann sees bob": "T uqu vwv klk ph",
        "NP ann": "X uqu",
        "N ann": "M uqu",
        "VP sees bob": "Y vwv klk",
        "V sees": "W klk",
        "NP bob": "X vwv",
        "N bob": "M vwv",
    }
    assert all(0.5 < link.confidence <= 1 for link in links)


def test_dependents_are_linked_in_any_order(dependency_linker):
    links = dependency_linker(dependencies("ann", "bob"))
    assert {link.ends for link in links} == {(0, 0), (1, 2), (2, 3), (3, 1)}


def test_a_given_link_settles_a_repeated_word_and_its_phrase(phrase_linker):
    pair = phrases("ann", "ann")
    pair = replace(pair, links=(Link(pair.source.words[0].id, pair.target.words[1].id),))
    ends = {link.ends for link in phrase_linker(pair)}
    assert (pair.source.words[2].id, pair.target.words[0].id) in ends
    subjects = pair.source.root.children[0].id, pair.target.root.children[0].id
    assert subjects not in ends


def test_a_removed_link_stays_removed(dependency_linker):
    pair = replace(dependencies("ann", "bob"), removed=frozenset({(1, 2)}))
    ends = {link.ends for link in dependency_linker(pair)}
    assert (1, 2) not in ends
    assert {(2, 3), (3, 1)} <= ends


def test_a_link_to_a_projection_keeps_its_words_together(dependency_linker):
    pair = replace(dependencies("ann", "bob"), links=(Link(-2, 2, origin=Origin.USER),))
    assert {link.ends for link in dependency_linker(pair)} == {(0, 0)}


def test_a_dependency_tree_is_linked_to_a_phrase_tree(phrase_linker):
    pair = replace(phrases("ann", "bob"), source=dependencies("ann", "bob").source)
    found = named(pair, phrase_linker(pair))
    assert [found[word] for word in ("N ann", "V sees", "N bob")] == ["M uqu", "W klk", "M vwv"]


def test_two_wide_nodes_are_linked_child_by_child(phrase_linker):
    words = NAMES * 25
    source = "".join(f"(N {word})" for word in words)
    target = "".join(f"(M {TRANSLATIONS[word]})" for word in words)
    pair = parse_pair(f"(S {source})", f"(T {target})", "1")
    in_order = {(s.id, t.id) for s, t in zip(pair.source.words, pair.target.words, strict=True)}
    assert in_order <= {link.ends for link in phrase_linker(pair)}


def test_a_linker_without_training_pairs_goes_by_the_words():
    links = train([], translation_of([]))(dependencies("ann", "bob"))
    assert (1, 2) in {link.ends for link in links}


@settings(max_examples=40, deadline=None)
@given(annotated_pairs())
def test_new_links_join_free_nodes_of_any_pair(pair):
    # The strategy's heads are arbitrary numbers, and form no tree.
    pair = replace(pair, source=replace(pair.source, dependency=False))
    links = train([pair], translation_of([pair]))(pair)
    assert not {link.ends for link in links} & pair.removed
    assert not {link.source for link in links} & {link.source for link in pair.links}
    assert not {link.target for link in links} & {link.target for link in pair.links}
    assert all(0 <= link.confidence <= 1 for link in links)


def test_training_can_be_cancelled():
    def cancel(activity, done, total):
        if activity == "Learning tree pairs":
            raise Cancelled

    pairs = [phrases("ann", "bob")]
    with pytest.raises(Cancelled):
        train(pairs, translation_of(pairs), cancel)

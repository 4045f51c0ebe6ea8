from dataclasses import replace

import pytest

import dotgui
from dotgui.corpus import Corpus, Pair, Side, Status
from dotgui.corpus.lengths import OverLong
from dotgui.labelling.attributes import Attribute, attributes_in, find_attribute
from dotgui.labelling.labeller import Labeller
from dotgui.labelling.teachers import teachers
from tests.generation.trees import tree

ROLE = Attribute("misc", "Role")


def clause(verb, preposition, noun):
    return tree(f"{verb}//VERB/0/root {preposition}//ADP/3/case {noun}//NOUN/1/obl")


@pytest.fixture(scope="module")
def trees():
    return [
        ROLE.filled(clause(f"v{n}", preposition, f"n{n}"), {1: "PRED", 3: role})
        for n in range(12)
        for preposition, role in (("in", "LOC"), ("after", "TWHEN"))
    ]


def test_a_suggestion_has_a_confidence_and_names_what_decided(trees):
    verb, noun = Labeller(trees, ROLE).suggest(clause("sleep", "after", "lunch"))
    assert (verb.value, noun.node, noun.value) == ("PRED", 3, "TWHEN")
    assert 0.8 < noun.confidence < 1
    assert all("after" in reason for reason in noun.reasons) and noun.reasons
    assert noun.alternatives[0][0] == "LOC"


def test_without_evidence_the_confidence_is_low(trees):
    assert Labeller(trees, ROLE).suggest(clause("sleep", "with", "ease"))[1].confidence < 0.6


def test_a_given_value_stands(trees):
    labeller, given = Labeller(trees, ROLE), ROLE.filled(clause("sit", "in", "May"), {3: "TWHEN"})
    taken = labeller.taking(given, labeller.suggest(given))
    assert [ROLE.of(word) for word in taken.words] == ["PRED", "", "TWHEN"]


def test_unannotated_trees_teach_nothing(trees):
    blank = clause("sit", "in", "town")
    with_blanks = Labeller([*trees, *[blank] * 50], ROLE)
    assert with_blanks.suggest(blank) == Labeller(trees, ROLE).suggest(blank)


def test_the_phrases_of_a_phrase_tree_get_edge_labels():
    edge = Attribute("edge")

    def parsed(subject, thing):
        given = dotgui.parse_tree(f"(S (NP (NN {subject})) (VP (VB sees) (NP (NN {thing}))))")
        return given, [node.id for node in given.nodes.values() if node.label == "NP"]

    examples = [parsed(f"a{n}", f"b{n}") for n in range(10)]
    labeller = Labeller([edge.filled(t, {s: "SB", o: "OA"}) for t, (s, o) in examples], edge)
    given, nodes = parsed("Ann", "Bo")
    taken = labeller.taking(given, labeller.suggest(given))
    assert [taken.nodes[node].edge for node in nodes] == ["SB", "OA"]


def test_an_attribute_is_found_by_its_usual_names(trees):
    known = attributes_in(trees)
    assert {find_attribute(name, known) for name in ("Role", "role", "MISC.Role")} == {ROLE}
    assert find_attribute("DEPREL", known) == find_attribute("relation", known) == ("edge", "")
    with pytest.raises(ValueError, match=r"“Case”\. They have: tag, relation, Role"):
        find_attribute("Case", known)


def test_accepted_pairs_teach_alone_once_there_are_any(trees):
    pairs = tuple(Pair(str(n), each, each) for n, each in enumerate(trees[:3]))
    assert teachers(Corpus(pairs), Side.SOURCE) == trees[:3]
    reviewed = Corpus(pairs).with_pair(1, replace(pairs[1], status=Status.ACCEPTED))
    assert teachers(reviewed, Side.SOURCE) == trees[1:2]


def test_an_over_long_tree_is_left_as_it_is(trees):
    long = tree("v//VERB/0/root " + "n//NOUN/1/obl " * 300)
    with pytest.warns(OverLong, match="labelling takes sentences of up to 300 words"):
        assert Labeller(trees, ROLE).suggest(long) == []

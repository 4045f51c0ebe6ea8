"""Carrying a correction over to other pairs."""

from dataclasses import replace

import pytest

from dotgui.corpus import POSSIBLE, Corpus, Link, Status
from dotgui.corpus.link_edits import add_link, remove_link
from dotgui.corpus.proposals import Correction, apply_proposals
from dotgui.formats.penn.brackets import parse_pair
from dotgui.linking.propagation import propose


def missing(first, second, verb="misses"):
    return parse_pair(
        f"(S@1 (NP@2 {first}) (VP (V@4 {verb}) (NP@3 {second})))",
        f"(S@1 (NP@2 {second}) (VP (V@4 manque) (PP (P à) (NP@3 {first}))))",
        first,
    )


MODEL, OTHER = missing("John", "Mary"), missing("Al", "Bo")
SOURCE, TARGET = ({w.form: w.id for w in tree.words} for tree in (MODEL.source, MODEL.target))
RIGHT, WRONG = (SOURCE["John"], TARGET["John"]), (SOURCE["John"], TARGET["Mary"])
VERBS = SOURCE["misses"], TARGET["manque"]
RETARGETING = Correction(MODEL, Link(*RIGHT), (WRONG,))


def test_a_retargeting_is_repeated_for_other_words():
    (proposal,) = propose(Corpus((MODEL, OTHER)), RETARGETING)
    assert proposal.after == add_link(remove_link(OTHER, *WRONG), *RIGHT)


@pytest.mark.parametrize(
    "decided",
    [
        add_link(OTHER, *WRONG),
        add_link(OTHER, SOURCE["Mary"], TARGET["John"]),
        remove_link(OTHER, *RIGHT),
        replace(OTHER, status=Status.ACCEPTED),
    ],
)
def test_no_proposal_goes_against_a_decision(decided):
    assert propose(Corpus((MODEL, decided)), RETARGETING) == []


@pytest.mark.parametrize(
    "correction", [Correction(MODEL, removed=(VERBS,)), Correction(MODEL, Link(*VERBS, POSSIBLE))]
)
def test_a_correction_between_unlike_words_holds_for_those_words_only(correction):
    corpus = Corpus((MODEL, OTHER, missing("Cy", "Di", verb="lacks")))
    assert [proposal.before for proposal in propose(corpus, correction)] == [OTHER]


def test_a_pair_edited_since_the_proposal_is_left_alone():
    proposals = propose(Corpus((MODEL, OTHER)), RETARGETING)
    edited = Corpus((MODEL, remove_link(OTHER, *VERBS)))
    assert apply_proposals(edited, proposals) == edited

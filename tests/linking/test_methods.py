"""Running a linker over a corpus."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dotgui.corpus import Corpus, Link, Origin
from dotgui.corpus.link_edits import add_link, remove_link, remove_links
from dotgui.corpus.selection import select_links
from dotgui.formats.penn.brackets import parse_pair
from dotgui.linking import METHODS, link_corpus, link_pair
from dotgui.progress import Cancelled
from tests.strategies import pairs


def bare(pair_id="1"):
    return parse_pair("(S (A a) (B b))", "(S (B b) (A a))", pair_id)


TAUGHT = Corpus((parse_pair("(S@1 (A@2 a) (B@3 b))", "(S@1 (B@3 b) (A@2 a))"),))
PHRASES = Corpus((parse_pair(*["(A@1 (B@2 (C@3 x) (C@4 y)) (C@5 z))"] * 2),))


@pytest.mark.parametrize("method", METHODS)
@settings(max_examples=30, deadline=None)
@given(pair=pairs(), data=st.data())
def test_every_method_keeps_the_users_decisions(method, pair, data):
    def link(pair):
        return link_corpus(Corpus((pair,)), method, train=PHRASES)[0]

    ends = st.tuples(*(st.sampled_from(list(tree.nodes)) for tree in (pair.source, pair.target)))
    for chosen in data.draw(st.lists(ends, max_size=2)):
        pair = add_link(pair, *chosen)
    proposed = [k.ends for k in link(pair).links if k.origin is Origin.AUTOMATIC]
    pair = remove_links(pair, [ends for ends in proposed if data.draw(st.booleans())])
    linked = link(pair)
    added = linked.links[len(pair.links) :]
    assert linked.links[: len(pair.links)] == pair.links and linked.removed == pair.removed
    assert len({k.ends for k in linked.links} - pair.removed) == len(linked.links)
    assert all(k.origin is Origin.AUTOMATIC and 0 <= k.confidence <= 1 for k in added)
    assert select_links(pair).used.items() <= select_links(linked).used.items()


@pytest.mark.parametrize("method", METHODS)
def test_every_method_links_a_corpus_and_keeps_its_names(method):
    pair = parse_pair("(S (A Mary) (B sleeps))", "(S (B sleeps) (A Mary))")
    linked = link_corpus(Corpus((pair,), "before", "after"), method, train=TAUGHT)
    assert {link.ends for link in linked[0].links} == {(0, 0), (1, 2), (2, 1)}
    assert (linked.source_name, linked.target_name) == ("before", "after")


def test_an_unknown_method_is_refused_with_the_known_ones():
    with pytest.raises(ValueError, match=r"“magic”.*shared"):
        link_corpus(Corpus(), "magic")


def test_only_unlinked_leaves_pairs_with_any_decision_alone():
    corpus = Corpus((add_link(bare("1"), 1, 2), remove_link(bare("2"), 1, 2), bare("3")))
    linked = link_corpus(corpus, only_unlinked=True)
    assert [new is old for new, old in zip(linked, corpus, strict=True)] == [True, True, False]


def test_a_pair_that_gains_nothing_is_the_same_object():
    linked = link_corpus(Corpus((bare(),)))
    assert link_corpus(linked)[0] is linked[0]


def test_no_linker_can_undo_a_decision():
    pair = add_link(remove_link(bare(), 1, 2), 2, 1)
    assert link_pair(pair, lambda _: [Link(1, 2), Link(2, 1)]) is pair


def test_progress_is_reported_and_can_cancel():
    steps = []

    def progress(activity, done, total):
        steps.append((done, total))
        if done == 1:
            raise Cancelled

    with pytest.raises(Cancelled):
        link_corpus(Corpus((bare("1"), bare("2"), bare("3"))), progress=progress)
    assert steps == [(0, 3), (1, 3)]

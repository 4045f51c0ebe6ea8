from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st

from dotgui import parse_pair
from dotgui.corpus import Link, Origin
from dotgui.corpus.link_edits import accept_links, add_link, displace_suggestions, suggestions
from dotgui.corpus.selection import select_links
from tests.strategies import pairs


def automatic(pair):
    return replace(pair, links=tuple(replace(k, origin=Origin.AUTOMATIC) for k in pair.links))


@given(pairs(), st.data())
def test_a_new_link_leaves_no_suggestion_at_its_nodes_and_every_link_of_the_file(pair, data):
    ends = tuple(data.draw(st.sampled_from(list(t.nodes))) for t in (pair.source, pair.target))
    linked = add_link(pair, *ends)
    assert displace_suggestions(linked, [ends]) is linked
    after = displace_suggestions(add_link(automatic(pair), *ends), [ends])
    assert [k.ends for k in after.links if k.source == ends[0] or k.target == ends[1]] == [ends]


def test_a_crossed_phrase_link_goes_but_may_be_suggested_again():
    pair = parse_pair("(S (NP (A a) (B b)) (C c))", "(S (NP (A a) (B b)) (C c))")
    pair = replace(pair, links=(Link(0, 0), Link(1, 1), Link(2, 2), Link(3, 3)))
    after = displace_suggestions(add_link(pair, 3, 4), [(3, 4)])
    assert suggestions(after) == [(0, 0), (2, 2)]
    assert after.removed == {(3, 3)}


@given(pairs())
def test_accepting_takes_every_link_and_changes_nothing_for_the_grammar(pair):
    pair = automatic(pair)
    after = accept_links(pair, suggestions(pair))
    assert {k.ends for k in after.links if k.origin is Origin.USER} == set(suggestions(pair))
    assert select_links(after).used == select_links(pair).used

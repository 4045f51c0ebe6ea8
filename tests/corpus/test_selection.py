from itertools import permutations

import pytest
from hypothesis import given

from dotgui.corpus.link_edits import add_link, remove_link
from dotgui.corpus.selection import select_links
from dotgui.formats.penn.brackets import parse_pair
from tests.strategies import pairs

PAIR = parse_pair("(S (A@1 (X@2 a)) (B@3 b))", "(S (B@3 b) (A@1 (X@2 a)))")


def node(tree, label):
    return next(node.id for node in tree.nodes.values() if node.label == label)


def ends(source, target):
    return node(PAIR.source, source), node(PAIR.target, target)


@given(pairs())
def test_the_used_links_are_one_to_one_and_preserve_dominance(pair):
    used = select_links(pair).used
    assert used[pair.source.root.id] == pair.target.root.id
    assert len(set(used.values())) == len(used)
    for upper, lower in permutations(used, 2):
        assert pair.source.dominates(upper, lower) == pair.target.dominates(
            used[upper], used[lower]
        )


@given(pairs())
def test_every_link_is_either_used_or_has_a_reason(pair):
    selection = select_links(pair)
    for link in pair.links:
        assert (link.ends in selection.used.items()) != bool(selection.left_out.get(link.ends))


def test_the_users_link_displaces_the_others():
    selection = select_links(add_link(PAIR, *ends("X", "B")))
    assert ends("X", "B") in selection.used.items()
    assert "shares a node" in selection.left_out[ends("B", "B")]
    assert "crosses the link X “a” – B “b”" in selection.left_out[ends("A", "A")]


def test_the_users_later_link_displaces_their_earlier_one():
    pair = add_link(add_link(PAIR, *ends("B", "B")), *ends("B", "X"))
    assert ends("B", "B") in select_links(pair).left_out


def test_a_removed_link_is_remembered_until_the_user_links_again():
    removed = remove_link(PAIR, *ends("B", "B"))
    assert removed.removed == {ends("B", "B")}
    assert len(removed.links) == len(PAIR.links) - 1
    assert not add_link(removed, *ends("B", "B")).removed


def test_a_link_needs_two_existing_nodes():
    with pytest.raises(ValueError, match="no nodes"):
        add_link(PAIR, 99, 0)

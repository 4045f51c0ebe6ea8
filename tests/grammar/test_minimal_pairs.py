from hypothesis import given

from dotgui.corpus.selection import select_links
from dotgui.dop.addresses import AddressBook
from dotgui.formats.penn.brackets import format_tree, parse_pair
from dotgui.grammar.minimal_pairs import assemble, cut_trees, frontier, subcuts
from tests.linked_corpora import random_corpus
from tests.strategies import pairs


def cut_pair(pair):
    return cut_trees(pair.source, pair.target, select_links(pair).used)


def link_places(pair):
    sources, targets = list(pair.source.nodes), list(pair.target.nodes)
    return {(sources.index(s), targets.index(t)) for s, t in select_links(pair).used.items()}


def assert_rebuilt(pair):
    rebuilt, _ = assemble(cut_pair(pair))
    assert format_tree(rebuilt.source) == format_tree(pair.source)
    assert format_tree(rebuilt.target) == format_tree(pair.target)
    assert link_places(rebuilt) == link_places(pair)


@given(pairs())
def test_a_pair_with_any_links_is_rebuilt_from_its_minimal_pairs(pair):
    assert_rebuilt(pair)


def test_densely_linked_pairs_are_rebuilt_from_their_minimal_pairs():
    for pair in random_corpus(0, pairs=100, depth=3):
        assert_rebuilt(pair)


def test_a_minimal_pair_stops_at_every_link_and_keeps_what_is_unlinked():
    pair = parse_pair(
        "(S (NP@1 John) (VP (V misses) (NP@2 Mary)))",
        "(S (NP@2 Mary) (VP (V manque) (PP (P à) (NP@1 John))))",
    )
    top, *below = subcuts(cut_pair(pair))
    assert list(frontier(top.rule.source)) == [0, "misses", 1]
    assert list(frontier(top.rule.target)) == [1, "manque", "à", 0]
    assert [list(frontier(cut.rule.source)) for cut in below] == [["John"], ["Mary"]]


def test_identical_subtrees_share_an_address():
    tree = "(S (NP@1 (N@2 cats)) (NP@3 (N@4 cats)))"
    addresses = AddressBook().enter(cut_pair(parse_pair(tree, tree)))
    assert (len(addresses), len(set(addresses))) == (5, 3)

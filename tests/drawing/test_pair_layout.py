"""Labels never overlap, shared subtrees become bands, and links keep out of the way."""

from dataclasses import replace
from itertools import combinations, count

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dotgui.corpus import (
    POSSIBLE,
    Link,
    Origin,
    Pair,
    Phrase,
    SecondaryEdge,
    Side,
    Tree,
    Word,
    leaves,
)
from dotgui.corpus.dependency import dependency_tree
from dotgui.corpus.link_edits import add_link, remove_link
from dotgui.corpus.surface import ordered_tree
from dotgui.drawing.bands import find_bands
from dotgui.drawing.details import Details
from dotgui.drawing.differences import differing_words
from dotgui.drawing.framing import frame_pair
from dotgui.drawing.geometry import Point
from dotgui.drawing.link_marks import deal_hues, link_marks, link_stroke
from dotgui.drawing.marks import pair_marks
from dotgui.drawing.pair_layout import Arrangement, Framing, Place, layout_pair
from dotgui.drawing.palette import LIGHT
from dotgui.drawing.primitives import TextMark
from dotgui.formats.penn.brackets import parse_pair

QUESTION = parse_pair(
    "(S@1 (NP@2 (DT@3 The) (JJ@4 old) (NN@5 dog)) (VP@6 (VBZ@7 sleeps)))",
    "(SQ@1 (VBZ Does) (NP@2 (DT@3 the) (JJ@4 old) (NN@5 dog)) (VP@6 (VB@7 sleep)))",
)
SUBJECT, OLD = (1, 2), (3, 4)


def measure(text, face):
    return 7.0 * len(text)


def overlap(a, b):
    return a.left < b.right and b.left < a.right and a.top < b.bottom and b.top < a.bottom


def text_boxes(layout):
    folded = [fold.words.box for fold in layout.folds.values()]
    return [label.box for label in (*layout.labels.values(), *layout.relations.values())] + folded


@st.composite
def trees(draw, crossing=False):
    names = st.integers(1, 14).map(lambda length: "x" * length)
    shapes = st.recursive(
        st.tuples(names | st.just(""), names),
        lambda below: st.tuples(names, st.lists(below, min_size=1, max_size=4)),
        max_leaves=20,
    )
    ids, extras = count(), st.just("") | names

    def build(label, content):
        if isinstance(content, str):
            return Word(next(ids), label, content, draw(extras), draw(extras))
        return Phrase(next(ids), label, tuple(build(*child) for child in content), draw(extras))

    root = build(*draw(shapes))
    if crossing:
        return ordered_tree(root, draw(st.permutations([word.id for word in leaves(root)])))
    return Tree(root)


@st.composite
def dependency_trees(draw):
    """With several roots, and arcs that cross."""
    ids = draw(st.permutations(range(1, draw(st.integers(2, 12)))))
    names = st.integers(1, 12).map(lambda length: "x" * length)
    heads = {i: draw(st.sampled_from([*ids[:rank], None])) for rank, i in enumerate(ids)}
    return dependency_tree(
        [Word(i, "N", draw(names), edge=draw(names), head=heads[i]) for i in sorted(ids)]
    )


@given(trees() | trees(crossing=True) | dependency_trees(), st.sampled_from(Arrangement))
def test_labels_never_overlap_and_words_keep_their_order(tree, arrangement):
    framing = Framing(arrangement=arrangement, details=Details(attributes=("lemma",)))
    trees = layout_pair(Pair("1", tree, tree), measure, framing).trees
    layout = trees[Side.TARGET]
    assert not overlap(trees[Side.SOURCE].bounds, layout.bounds)
    assert layout.labels.keys() == tree.nodes.keys() or arrangement is Arrangement.MATRIX
    assert not any(overlap(a, b) for a, b in combinations(text_boxes(layout), 2))
    centres = [
        layout.labels[word.id].box.centre[arrangement is Arrangement.FACING] for word in tree.words
    ]
    assert centres == sorted(centres)


@given(trees(), st.data())
def test_bands_hold_only_their_own_nodes_and_their_links_meet_no_label(tree, data):
    linked = [node_id for node_id in tree.nodes if data.draw(st.integers(0, 4))]
    pair = Pair("1", tree, tree, tuple(Link(node_id, node_id) for node_id in linked))
    folded = frozenset(link.ends for link in pair.links if data.draw(st.booleans()))
    layout = layout_pair(pair, measure, Framing(folded))
    boxes = [box for side in Side for box in text_boxes(layout.trees[side])]
    assert not any(overlap(a, b) for a, b in combinations(boxes, 2))
    for band in layout.bands:
        labels = layout.trees[Side.SOURCE].labels
        inside = {i for i, label in labels.items() if overlap(label.box, band.boxes[0])}
        assert inside == {source for source, _ in band.band.links} & labels.keys()
        for curve in layout.links[band.band.ends].route.curves:
            points = [Point(*point) for point in curve.points(30)]
            assert not any(box.contains(point) for box in boxes for point in points)


def test_a_shared_subtree_is_one_band_whatever_its_letter_case():
    (band,) = find_bands(QUESTION)
    assert (band.ends, band.word_count) == (SUBJECT, 3)
    links = layout_pair(QUESTION, measure).links
    assert [ends for ends, link in links.items() if link.inner] == list(band.links[1:])


def test_a_band_never_hides_a_missing_link():
    bands = find_bands(remove_link(QUESTION, *OLD))
    assert [band.ends for band in bands] == [(2, 3), (4, 5)]


def test_a_band_never_hides_a_second_link_and_the_loser_says_why_it_is_left_out():
    links = layout_pair(add_link(QUESTION, 3, 5), measure).links
    assert not any(link.inner for link in links.values())
    assert "shares a node" in links[OLD].left_out
    assert not links[3, 5].left_out


def test_an_edit_to_the_links_moves_no_label():
    before, after = (layout_pair(p, measure) for p in (QUESTION, remove_link(QUESTION, *OLD)))
    assert before.trees == after.trees


def test_bands_are_folded_only_where_room_is_short():
    assert not frame_pair(QUESTION, measure, 2000, 1000, 1).folded
    layout = layout_pair(QUESTION, measure, frame_pair(QUESTION, measure, 300, 1000, 1))
    lines = layout.trees[Side.SOURCE].folds[SUBJECT[0]].words.lines
    assert " ".join(line.text for line in lines) == "The old dog"
    assert OLD not in layout.links


def test_each_node_and_link_is_found_where_it_is_drawn():
    layout = layout_pair(QUESTION, measure)
    for side in Side:
        for node_id in QUESTION.tree(side).nodes:
            assert layout.node_at(layout.box(Place(side, node_id)).centre) == (side, node_id)
    outer = [ends for ends, link in layout.links.items() if not link.inner]
    for ends in outer:
        middle = layout.links[ends].route.middle
        assert layout.bounds.contains(middle)
        assert layout.link_near(middle, 4, outer) == ends
    assert layout.link_near(Point(-500, -500), 4, outer) is None


def test_a_pair_without_links_is_two_trees_side_by_side():
    layout = layout_pair(replace(QUESTION, links=()), measure)
    assert layout.trees[Side.SOURCE].bounds.right < layout.trees[Side.TARGET].bounds.left
    assert not layout.bands


def test_facing_words_are_level_and_phrases_share_a_number():
    links = layout_pair(QUESTION, measure, Framing(arrangement=Arrangement.FACING)).links
    assert all(k.route.start.y == k.route.end.y for k in links.values() if not k.index)
    assert [link.index for link in links.values() if link.index] == [1, 2]


def test_an_edit_to_the_links_moves_no_facing_word():
    framing = frame_pair(QUESTION, measure, 2000, 1000, 1, Arrangement.FACING)
    unlinked = replace(QUESTION, links=())
    before, after = (layout_pair(pair, measure, framing) for pair in (QUESTION, unlinked))
    assert before.trees == after.trees


def test_only_the_right_to_left_side_is_mirrored():
    pair = parse_pair("(S (N rain) (V falls))", "(S (N גשם) (V יורד))")
    layout = layout_pair(pair, measure)
    for side, ascending in ((Side.SOURCE, True), (Side.TARGET, False)):
        first, last = (layout.box(Place(side, word.id)) for word in pair.tree(side).words)
        assert (first.left < last.left) == ascending


def test_words_that_differ_are_marked_except_in_a_translation():
    forms = {QUESTION.target.nodes[i].form for i in differing_words(QUESTION, Side.TARGET)}
    assert forms == {"Does", "sleep"}
    translation = parse_pair("(S (N rain) (V falls) (P .))", "(S (N Regen) (V fällt) (P .))")
    assert not layout_pair(translation, measure).underlines


def test_a_projected_phrase_is_reached_at_its_relation_and_a_bundle_shares_a_hue():
    tree = dependency_tree([Word(1, "N", "a", edge="subj", head=2), Word(2, "V", "b", edge="top")])
    pair = Pair("1", tree, tree, (Link(-2, -2), Link(1, 1), Link(1, 2)))
    layout = layout_pair(pair, measure)
    assert layout.trees[Side.SOURCE].labels[-2].lines[0].text == "top"
    assert layout.node_at(layout.links[-2, -2].badges[1].centre) == (Side.TARGET, -2)
    hues = deal_hues(layout)
    assert hues[1, 1] == hues[1, 2] != hues[-2, -2]
    assert layout.links[1, 1].route.start != layout.links[1, 2].route.start


def test_types_origins_and_doubt_look_different_in_one_colour():
    drawn = layout_pair(QUESTION, measure).links[SUBJECT]
    changes = [{"origin": origin} for origin in Origin]
    changes += [{"type": POSSIBLE}, {"type": "idiom"}, {"confidence": 0.2}]
    links = (replace(drawn, link=replace(drawn.link, **change)) for change in changes)
    assert len({tuple(link_marks(link, 0, LIGHT)) for link in links}) == len(changes)


@pytest.mark.parametrize("relation", ["root", "ROOT", "pred"])
def test_a_dependency_tree_names_its_root_once(relation):
    tree = dependency_tree([Word(1, "V", "go", edge=relation)])
    marks = pair_marks(layout_pair(Pair("1", tree, QUESTION.target), measure))
    texts = [mark.text for mark in marks if isinstance(mark, TextMark)]
    assert relation in texts and [text.lower() for text in texts].count("root") == 1


def texts_of(pair, arrangement=Arrangement.SIDE_BY_SIDE, **details):
    layout = layout_pair(
        pair, measure, Framing(arrangement=arrangement, details=Details(**details))
    )
    return [mark.text for mark in pair_marks(layout) if isinstance(mark, TextMark)]


@pytest.mark.parametrize("arrangement", list(Arrangement)[:3])
def test_edge_labels_secondary_edges_and_chosen_attributes_are_drawn(arrangement):
    words = [
        Word(1, "N", "Ann", edge="SB", head=2, attributes=(("feats", "Case=Nom"),)),
        Word(2, "V", "sang", "sing", "HD"),
    ]
    phrases = Tree(Phrase(0, "S", tuple(words)), secondary_edges=(SecondaryEdge(0, 1, "OA"),))
    arcs = replace(dependency_tree(words), secondary_edges=(SecondaryEdge(1, 2, "ref"),))
    pair = Pair("1", phrases, arcs)
    usual = texts_of(pair, arrangement)
    assert usual.count("SB") == 2 and {"OA", "ref"} < set(usual) and "sing" not in usual
    chosen = texts_of(
        pair, arrangement, attributes=("feats",), edge_labels=False, secondary_edges=False
    )
    assert chosen.count("SB") == 1 and chosen.count("Case=Nom") == 2 and "OA" not in chosen


def test_a_link_that_the_grammar_cannot_use_keeps_its_type_and_is_grey_only_in_that_layer():
    pair = add_link(QUESTION, 3, 5)
    off, on = (
        layout_pair(pair, measure, Framing(details=Details(grammar_layer=layer))).links[OLD]
        for layer in (False, True)
    )
    strokes = [link_stroke(link, 0, LIGHT) for link in (off, on)]
    assert [(s.colour, s.dash) for s in strokes] == [(LIGHT.link(0), ()), (LIGHT.branch, ())]


def test_a_band_never_hides_a_possible_link():
    assert not find_bands(add_link(QUESTION, *OLD, POSSIBLE))[0].foldable


def test_a_link_that_joins_two_bundles_recolours_neither():
    pair = replace(QUESTION, links=(Link(2, 4), Link(3, 5)))
    before = deal_hues(layout_pair(pair, measure))
    after = deal_hues(layout_pair(add_link(pair, 2, 5), measure), before)
    assert before[2, 4] != before[3, 5] and before.items() < after.items()


@pytest.mark.parametrize("copying", [True, False])
def test_a_word_used_twice_is_crossed_out_only_if_the_grammar_cannot_copy(copying):
    pair = parse_pair("(S@1 (N@2 She) (V@3 is))", "(S@1 (N@2 She) (V@3 is) (N she))")
    pair = add_link(pair, pair.source.words[0].id, pair.target.words[2].id)
    framing = Framing(details=Details(grammar_layer=True, copying=copying))
    links = layout_pair(pair, measure, framing).links.values()
    assert len(links) == 4
    assert sum(link.dimmed for link in links) == (not copying)

"""What each correction of a tree changes, what it keeps, and what it refuses."""

from dataclasses import replace

import pytest

from dotgui.corpus import Link, Multiword, Pair, SecondaryEdge, Side, Word
from dotgui.corpus.dependency import dependency_tree
from dotgui.corpus.dependency_edits import as_dependencies, set_head
from dotgui.corpus.link_edits import remove_link
from dotgui.corpus.token_edits import add_word, merge_tokens, split_token
from dotgui.corpus.tree_edits import add_phrase, delete_node, reattach, relabel
from dotgui.formats.penn.brackets import format_tree, parse_tree
from dotgui.formats.penn.editing import editable_text, fault_in, revised_pair, structure_lost
from tests.tree_shapes import shape_faults

SOURCE = Side.SOURCE
TEXT = "(S (NP (D the) (N owl)) (VP (V woke) (R up)))"
S, NP, THE, OWL, VP, WOKE, UP = range(7)


def linked_to_itself(tree):
    return Pair("1", tree, tree, tuple(Link(node, node) for node in tree.nodes))


PHRASES = linked_to_itself(parse_tree(TEXT))
HEADS = linked_to_itself(
    dependency_tree(
        [Word(1, "D", "the", head=2), Word(2, "N", "owl", head=3), Word(3, "V", "woke")]
    )
)


def unlinked(before, after):
    return {link.source for link in set(before.links) - set(after.links)}


def test_deleting_a_phrase_keeps_its_children_and_their_links():
    pair = delete_node(PHRASES, SOURCE, NP)
    assert format_tree(pair.source) == "(S (D the) (N owl) (VP (V woke) (R up)))"
    assert unlinked(PHRASES, pair) == {NP}


def test_deleting_the_last_word_of_a_phrase_takes_the_phrase_and_its_edges():
    tree = replace(PHRASES.source, secondary_edges=(SecondaryEdge(VP, NP, "SB"),))
    pair = delete_node(delete_node(replace(PHRASES, source=tree), SOURCE, THE), SOURCE, OWL)
    assert unlinked(PHRASES, pair) == {NP, THE, OWL}
    assert pair.source.secondary_edges == ()


def test_reattaching_may_cross_branches_and_keeps_every_link():
    pair = reattach(PHRASES, SOURCE, UP, NP)
    assert [word.form for word in pair.source.words_under(NP)] == ["the", "owl", "up"]
    assert pair.source.sentence == "the owl woke up" and pair.links == PHRASES.links
    assert reattach(pair, SOURCE, UP, VP) == PHRASES


def test_a_new_node_never_takes_the_id_of_a_removed_link():
    pair = delete_node(remove_link(PHRASES, UP, UP), SOURCE, UP)
    assert UP not in add_word(pair, SOURCE, WOKE, "early", "R").source.nodes


def test_split_and_merge_keep_a_multiword_token_whole():
    start = replace(PHRASES.source, multiwords=(Multiword((THE, OWL), "th'owl"),))
    split = split_token(replace(PHRASES, source=start), SOURCE, THE, ["th", "e"])
    assert split.source.multiwords[0].words == (THE, 7, OWL)
    assert merge_tokens(split, SOURCE, THE).source == start


def test_a_merged_word_has_the_links_of_both():
    pair = merge_tokens(PHRASES, SOURCE, WOKE, "woke up")
    assert {link.target for link in pair.links if link.source == WOKE} == {WOKE, UP}


def test_projected_phrases_keep_their_links_when_a_head_changes():
    pair = set_head(HEADS, SOURCE, 2, None, "root")
    assert pair.source.nodes[-2].edge == "root"
    assert unlinked(HEADS, pair) == {-3}


def test_heads_are_read_off_projections_and_a_false_projection_is_a_fault():
    assert as_dependencies(parse_tree(format_tree(HEADS.source))) == HEADS.source
    assert list(shape_faults(replace(PHRASES.source, dependency=True)))


@pytest.mark.parametrize(
    ("edit", "reason"),
    [
        (lambda: reattach(PHRASES, SOURCE, NP, NP), "under itself"),
        (lambda: reattach(PHRASES, SOURCE, NP, UP), "is a word"),
        (lambda: add_phrase(PHRASES, SOURCE, [OWL, WOKE], "X"), "same parent"),
        (lambda: delete_node(PHRASES, SOURCE, S), "several children"),
        (lambda: relabel(PHRASES, SOURCE, NP, " "), "needs a label"),
        (lambda: merge_tokens(PHRASES, SOURCE, UP), "no word after"),
        (lambda: set_head(HEADS, SOURCE, 3, 1), "depends on"),
        (lambda: delete_node(HEADS, SOURCE, -2), "dependency tree"),
    ],
)
def test_an_illegal_edit_says_why(edit, reason):
    with pytest.raises(ValueError, match=reason):
        edit()


def test_retyping_keeps_the_ids_links_and_edge_labels_of_what_stays():
    start = relabel(remove_link(PHRASES, OWL, OWL), SOURCE, NP, "NP", "SB")
    pair = revised_pair(start, "(S (VP (V woke)) (DP (D the) (A old) (N owl)))", TEXT)
    assert unlinked(start, pair) == {UP} and pair.removed == start.removed
    assert (pair.source.nodes[NP].label, pair.source.nodes[NP].edge) == ("DP", "SB")
    assert pair.target is start.target


@pytest.mark.parametrize(
    ("start", "loss"), [(HEADS, "heads"), (reattach(PHRASES, SOURCE, UP, NP), "crossing")]
)
def test_retyping_loses_heads_or_crossings_only_when_the_shape_changes(start, loss):
    source, target = editable_text(start.source), editable_text(start.target)
    respelled = revised_pair(start, source.replace("owl", "bat"), target)
    assert "bat" in respelled.source.sentence and respelled.links == start.links
    assert not list(structure_lost(start, respelled))
    reshaped = revised_pair(start, source.replace("(N owl)", "(X (N owl))"), target)
    assert loss in next(structure_lost(start, reshaped))


@pytest.mark.parametrize(
    ("text", "marked"),
    [("(S (N a)", "("), ("(S a))", ")"), ("(S a) (S b)", " (S b)"), ("(S a\n(N))", "(N))")],
)
def test_a_fault_in_brackets_is_placed(text, marked):
    fault = fault_in(text)
    assert text[fault.start : fault.end] == marked

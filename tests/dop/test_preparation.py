from itertools import product

import pytest

from dotgui import Options, Pair, Phrase
from dotgui.corpus.link_edits import remove_link
from dotgui.corpus.selection import Matching, select_links
from dotgui.dop.preparation.labels import unpack
from dotgui.dop.preparation.prepare import prepared_pair, relabelled
from dotgui.dop.preparation.restore import restored_pair
from dotgui.formats.penn.brackets import format_tree, parse_pair
from tests.linked_corpora import random_corpus

HAPPY = parse_pair(
    "(S@1 (NP@2 Mary) (VP (VBZ@3 is) (ADJP@4 (JJ happy))))",
    "(SQ@1 (VBZ@3 is) (NP@2 Mary) (ADJP@4 (JJ happy)))",
)
WIDE = parse_pair("(A@1 (B@2 b) (C@3 c) (D@4 d))", "(A@1 (B@2 b) (D@4 d) (C@3 c))")


def seen(pair, **options):
    source, target, _ = prepared_pair(pair, Options(**options))[0]
    trees = (relabelled(t, lambda node: unpack(node.label).grammatical) for t in (source, target))
    return tuple(map(format_tree, trees))


def test_auxiliaries_and_their_parents_are_marked():
    assert seen(HAPPY, mark_aux=True)[0] == "(S (NP Mary) (VP+AUX (VBZ+AUX is) (ADJP (JJ happy))))"
    assert seen(HAPPY, mark_aux=True, aux_words=("ist",)) == seen(HAPPY)
    assert seen(HAPPY, mark_aux=True, aux_tags=("VAFIN",)) == seen(HAPPY)


def test_folding_spares_tags_and_the_kept_labels():
    folded = seen(HAPPY, fold_labels=True, kept_labels=("S",))
    assert folded[0] == "(S (NP Mary) (X (VBZ is) (X (JJ happy))))"


def test_the_children_of_a_dissolved_phrase_name_their_former_parent():
    assert seen(HAPPY, former_parents=True) == (
        format_tree(HAPPY.source),
        "(SQ (VBZ[VP] is) (NP Mary) (ADJP[VP] (JJ happy)))",
    )


def test_binarisation_branches_to_the_chosen_side():
    assert seen(WIDE, binarise="left")[0] == "(A (A|< (B b) (C c)) (D d))"
    assert seen(WIDE, binarise="right", marks=False)[0] == "(A (B b) (A (C c) (D d)))"


def test_new_nodes_are_linked_only_where_their_material_corresponds():
    left, right = prepared_pair(WIDE, Options(binarise="both"))
    assert (len(left[2]), len(right[2])) == (4, 5)


def test_the_parts_of_phrases_that_the_user_unlinked_stay_unlinked():
    text = "(S@1 (A@5 (B@2 b) (C@3 c) (D@4 d)) (E e))"
    pair = remove_link(parse_pair(text, text), 1, 1)
    [(_, _, partners)] = prepared_pair(pair, Options(binarise="right"))
    assert partners == select_links(pair).used


@pytest.mark.parametrize("binarise", ["none", "left", "right", "both"])
@pytest.mark.parametrize("seed", range(5))
def test_restoring_undoes_preparing_and_links_stay_consistent(seed, binarise):
    for pair, (marks, relabel) in product(random_corpus(seed), product([True, False], repeat=2)):
        options = Options(
            binarise=binarise,
            marks=marks,
            mark_aux=relabel,
            aux_tags=("A",),
            aux_words=("x", "u"),
            fold_labels=relabel,
            kept_labels=("A",),
            former_parents=relabel,
        )
        for source, target, partners in prepared_pair(pair, options):
            back = restored_pair(Pair("", source, target))
            assert (back.source.root, back.target.root) == (pair.source.root, pair.target.root)
            assert select_links(pair).used.items() <= partners.items()
            matching = Matching(source, target)
            for ends in partners.items() - matching.partners.items():
                assert matching.obstacle(*ends) is None
                matching.add(*ends)
            widths = [len(n.children) for n in source.nodes.values() if isinstance(n, Phrase)]
            assert binarise == "none" or max(widths, default=0) <= 2

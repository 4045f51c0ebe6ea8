import pytest

from dotgui import Corpus, Link, Pair, parse_tree
from dotgui.corpus import Side
from dotgui.corpus.head_learning import head_examples, learn_heads
from dotgui.corpus.heads import COLLINS, HeadTable
from dotgui.corpus.percolation import as_dependencies, with_dependencies
from tests.dependency_pairs import arcs

TREES = [
    parse_tree(text)
    for text in (
        "(S (NP-SBJ-1 (NNS Dogs)) (VP (VBD tried) (S (NP-SBJ (-NONE- *-1)) (VP (VB go)))) (. .))",
        "(S (NP-SBJ (DT the) (NN town) (NNS dogs)) (VP (VBD slept) (NP-TMP (DT all) (NN day))))",
        "(NP (DT the) (NNS arms) (NN race))",
        "(NP (NP (NNS cats)) (CC and) (NP (NNS dogs)))",
    )
]


def test_relations_come_from_function_tags_and_traces_go():
    assert arcs(as_dependencies(TREES[0])) == [
        ("Dogs", 2, "SBJ"),
        ("tried", None, "root"),
        ("go", 2, "dep"),
        (".", 2, "punct"),
    ]


def test_word_links_survive_the_conversion_of_one_side():
    tree = TREES[0]
    links = tuple(Link(node, node) for node in tree.nodes)
    (pair,) = with_dependencies(Corpus((Pair("1", tree, tree, links),)), COLLINS, [Side.TARGET])
    assert pair.source is tree
    forms = [(tree.nodes[k.source].form, pair.target.nodes[k.target].form) for k in pair.links]
    assert forms == [(word.form, word.form) for word in tree.pronounced]


@pytest.mark.parametrize(
    "table", [COLLINS, HeadTable.read("* right"), HeadTable.read("NP left DT CC\n* left")]
)
def test_a_learned_table_gives_the_heads_that_it_was_shown_and_can_be_read_back(table):
    pairs = [Pair("", tree, as_dependencies(tree, table)) for tree in TREES]
    learned = learn_heads(head_examples(pairs))
    assert HeadTable.read(str(learned)) == learned
    assert [as_dependencies(tree, learned) for tree in TREES] == [pair.target for pair in pairs]


def test_phrases_alone_teach_no_table():
    with pytest.raises(ValueError, match="no pair has"):
        learn_heads(head_examples([Pair("", TREES[0], TREES[0])]))

import pytest
from hypothesis import given

from dotgui.corpus import Word, leaves
from dotgui.corpus.checks import tree_faults
from dotgui.corpus.dependency import dependency_tree
from dotgui.corpus.surface import continuous
from dotgui.formats.penn.brackets import format_tree
from tests.strategies import annotated_trees


def dependencies(*words):
    return dependency_tree(
        [Word(number, tag, form, head=head) for number, (form, tag, head) in enumerate(words, 1)]
    )


@given(annotated_trees())
def test_untangling_keeps_every_node_and_the_word_order(tree):
    untangled = continuous(tree)
    assert leaves(untangled.root) == tree.words
    assert untangled.nodes.keys() == tree.nodes.keys()
    assert not list(tree_faults(untangled))


def test_a_word_with_dependents_projects_a_phrase():
    tree = dependencies(("the", "D", 2), ("cat", "N", 3), ("naps", "V", None), ("!", "X", None))
    assert format_tree(tree) == "(ROOT (VP (NP (D the) (N cat)) (V naps)) (X !))"


def test_a_crossing_dependent_is_raised_and_the_head_keeps_its_phrase():
    tree = dependencies(("news", "N", 2), ("came", "V", None), ("of", "P", 1), ("him", "N", 3))
    assert tree.sentence == "news came of him"
    assert [word.form for word in tree.words_under(-1)] == ["news", "of", "him"]
    assert format_tree(continuous(tree)) == "(ROOT (VP (NP (N news)) (V came) (PP (P of) (N him))))"


def test_heads_in_a_cycle_are_refused():
    with pytest.raises(ValueError, match="“b” do not lead to a root"):
        dependencies(("a", "X", None), ("b", "X", 3), ("c", "X", 2))

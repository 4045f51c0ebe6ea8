"""NEGRA export 3 and 4."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dotgui.corpus import SecondaryEdge, Tree, Word
from dotgui.corpus.surface import ordered_tree
from dotgui.formats.negra.format import Export
from tests.formats.line_samples import EXPORT, trees_of
from tests.strategies import AWKWARD_FORMS, trees

THREE, FOUR = Export(3), Export(4)
FORMS = AWKWARD_FORMS.filter(lambda form: form.strip(" ") == form and "\t" not in form)
MARKUP = st.sampled_from(["#500", "\\#500", "#EOS", "#bos", "%%", "a %% b", "--", "#", "#100"])


def test_a_file_comes_back_with_its_tables_and_comments():
    read = trees_of(FOUR, EXPORT)
    assert FOUR.recognises(EXPORT)
    assert read[0].sentence == "Äpfel will Ada Berg essen ."
    assert [word.form for word in read[0].words_under(500)] == ["Äpfel", "essen"]
    assert read[0].secondary_edges == (SecondaryEdge(500, 3, "SB"),)
    assert FOUR.write_trees(read) == EXPORT
    assert FOUR.tree_losses(read) == []
    assert THREE.tree_losses(read) == ["lemmas (2 trees)"]


@pytest.mark.parametrize("module", [THREE, FOUR])
def test_without_a_header_the_columns_tell_the_version(module):
    text = module.write_trees(trees_of(FOUR, EXPORT))
    bare = text[text.index("#BOS") :]
    assert [t.root for t in trees_of(FOUR, bare)] == [t.root for t in trees_of(FOUR, text)]


def test_spaces_may_part_the_columns():
    text = EXPORT.replace("Ada Berg", "Ada")
    spaced = trees_of(FOUR, text.replace("\t", "   "))
    assert [tree.root for tree in spaced] == [tree.root for tree in trees_of(FOUR, text)]


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("#EOS 7\n", "", 7, "does not end with #EOS"),
        ("OA\t500", "OA\t555", 8, "“555” is not a phrase"),
        ("Apfel\t", "", 8, "needs 6 columns"),
        ("OC\t501", "OC\t500", 8, "cycle"),
        ("#501", "#500", 9, "“501” is not a phrase"),
    ],
)
def test_a_bad_sentence_keeps_its_place(old, new, line, cause):
    bad, good = trees_of(FOUR, EXPORT.replace(old, new))
    assert (bad.line, good.sentence) == (line, "Ja")
    assert cause in bad.cause


@given(trees(forms=FORMS | MARKUP), st.data())
def test_any_tree_survives_under_a_virtual_root(tree, data):
    def outline(tree):
        return sorted((node.label, tree.covers[node.id]) for node in tree.nodes.values())

    tree = ordered_tree(tree.root, data.draw(st.permutations([word.id for word in tree.words])))
    for module in (THREE, FOUR):
        (read,) = trees_of(module, module.write_trees([tree]))
        assert [word.form for word in read.words] == [word.form for word in tree.words]
        assert outline(read)[:-1] == outline(tree)


@pytest.mark.parametrize("tag", ["V", "-NONE-"])
@pytest.mark.parametrize("empty", [False, True])
def test_whether_a_word_is_pronounced_survives_whatever_its_tag(tag, empty):
    word = Word(1, tag, "went", empty=empty, attributes=(("comment", "elided"),))
    assert trees_of(FOUR, FOUR.write_trees([Tree(word)]))[0].words == (word,)

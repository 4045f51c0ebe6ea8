import nltk
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dotgui.corpus import Origin, Phrase, Tree, Word
from dotgui.corpus.surface import ordered_tree
from dotgui.formats import FormatError
from dotgui.formats.limits import MAX_DEPTH
from dotgui.formats.nltk_trees import to_nltk
from dotgui.formats.penn.brackets import (
    format_pair,
    format_tree,
    parse_pair,
    parse_tree,
    read_trees,
)
from tests.strategies import AWKWARD_FORMS, AWKWARD_LABELS, pairs, trees

AWKWARD_TREES = trees(AWKWARD_LABELS, AWKWARD_FORMS)


def test_a_word_may_hang_under_a_phrase_label_or_stand_bare():
    cat = Phrase(2, "NP", (Word(3, "", "the"), Word(4, "", "cat")))
    assert parse_tree("(S (NP Mary) (NP the cat))") == Tree(
        Phrase(0, "S", (Word(1, "NP", "Mary"), cat))
    )


def test_an_unlabelled_root_and_traces_are_kept():
    text = "( (S (NP-SBJ (-NONE- *T*-1)) (VP go)))"
    tree = parse_tree(text.replace(" (VP", "\n\n   (VP"))
    assert (tree.root.label, tree.sentence, format_tree(tree)) == ("", "go", text)


@pytest.mark.parametrize("form", [r"3\/4", r"a\\b", "-LRB-", "me@1", "10\u00a0000"])
def test_an_ordinary_token_is_read_and_written_as_it_stands(form):
    tree = parse_tree(f"(X {form})")
    assert (tree.root.form, format_tree(tree)) == (form, f"(X {form})")


def test_a_backslash_protects_brackets_spaces_and_at_signs():
    assert parse_tree(r"(X\@1 a\ \(b\))").root == Word(0, "X@1", "a (b)")


def test_shared_indices_become_imported_links():
    pair = parse_pair("(S@1 (A@2@3 a) (@NP b))", "(S@1 (B@3 b) (A@2 a))")
    assert [link.ends for link in pair.links] == [(0, 0), (1, 2), (1, 1)]
    assert {link.origin for link in pair.links} == {Origin.IMPORTED}
    assert format_tree(pair.source) == "(S (A a) (@NP b))"


def test_crossing_branches_are_written_in_spoken_order():
    root = parse_tree("(S (VP (V wake) (P up)) (N her))").root
    assert parse_tree(format_tree(ordered_tree(root, [2, 4, 3]))).sentence == "wake her up"


@given(AWKWARD_TREES)
def test_any_tree_survives_a_write_and_a_read(tree):
    assert parse_tree(format_tree(tree)) == tree


@given(pairs(AWKWARD_TREES))
def test_any_links_survive_a_write_and_a_read(pair):
    back = parse_pair(*format_pair(pair))
    assert (back.source, back.target) == (pair.source, pair.target)
    assert set(back.links) == set(pair.links)


@given(st.text("()A@1\\ \n", max_size=20))
def test_any_text_is_refused_or_read_stably(text):
    try:
        tree = parse_tree(text)
    except FormatError as error:
        assert error.cause
    else:
        assert parse_tree(format_tree(tree)) == tree


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "found 0"),
        ("(A a) (B b)", "found 2"),
        ("(S (A a)", "never closed"),
        ("(A a))", "closing bracket too many"),
        ("(S (A) (B b))", "hold no word"),
        ("Mary sleeps", "outside the brackets"),
        ("(S@1 (A@1 a))", "used twice"),
    ],
)
def test_a_malformed_tree_is_refused_with_its_cause(text, cause):
    with pytest.raises(FormatError, match=cause):
        parse_tree(text)


def test_depth_is_limited():
    def nested(depth):
        return "(A " * depth + "a" + ")" * depth

    assert format_tree(parse_tree(nested(MAX_DEPTH))) == nested(MAX_DEPTH)
    with pytest.raises(FormatError, match="200 levels"):
        parse_tree(nested(MAX_DEPTH + 1))


def test_penn_treebank_files_are_read_as_nltk_reads_them(data):
    for path in sorted((data / "wsj-sample").glob("*.mrg"))[::10]:
        text = path.read_text(encoding="utf-8")
        ours = [to_nltk(read.tree) for read in read_trees(text)]
        assert ours == list(nltk.Tree.fromstring(f"(FILE {text})"))

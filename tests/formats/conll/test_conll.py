"""CoNLL-U and CoNLL-X."""

import conllu as outside
import pytest
from hypothesis import given

from dotgui.corpus import Pair, Side, Tree
from dotgui.corpus.dependency_edits import set_head
from dotgui.corpus.token_edits import add_word, delete_word
from dotgui.formats.conll import conllu, conllx
from dotgui.formats.damage import Damage
from dotgui.formats.penn.brackets import parse_tree
from tests.formats.line_samples import CONLLU, CONLLX, tabbed, trees_of
from tests.strategies import AWKWARD_FORMS, trees


@pytest.fixture
def pair():
    return Pair("1", *trees_of(conllu, CONLLU))


def enhanced(pair):
    rows = (line.split("\t") for line in conllu.write_trees([pair.source]).split("\n"))
    return {row[1]: row[8] for row in rows if row[0].isdigit()}


@pytest.mark.parametrize(("module", "text"), [(conllu, CONLLU), (conllx, CONLLX)])
def test_a_file_comes_back_unchanged(module, text):
    read = trees_of(module, text)
    assert module.recognises(text)
    assert module.write_trees(read) == text
    assert module.tree_losses(read) == []


def test_tokens_empty_nodes_and_roots_are_understood(pair):
    assert not conllx.recognises(CONLLU)
    assert pair.source.id == "a1"
    assert pair.source.sentence == "Ada geht zu dem Café , Bo auch"
    assert [(token.form, token.words) for token in pair.source.multiwords] == [("zum", (3, 4))]
    assert [(w.form, w.head) for w in pair.target.words] == [("10 000", None), ("(Äpfel)", None)]


def test_enhanced_dependencies_and_the_text_follow_a_new_word(pair):
    edited = add_word(pair, Side.SOURCE, 1, "Tante", "NOUN", before=True)
    assert enhanced(edited)["Café"] == "3:obl:zu|8.1:obl:zu"
    assert enhanced(edited)["Tante"] == "2:dep"
    assert "# text = Tante Ada geht zum Café, Bo auch\n" in conllu.write_trees([edited.source])
    assert "text comments" in conllu.tree_losses([edited.source])[0]


def test_enhanced_dependencies_follow_a_new_head(pair):
    assert enhanced(set_head(pair, Side.SOURCE, 5, 1, "nmod"))["Café"] == "1:nmod|7.1:obl:zu"


def test_a_word_that_loses_its_enhanced_head_gets_its_basic_one(pair):
    assert enhanced(delete_word(pair, Side.SOURCE, 9))["Bo"] == "2:conj"


def test_conll_x_says_what_it_leaves_out(pair):
    losses = " ".join(conllx.tree_losses([pair.source]))
    assert all(lost in losses for lost in ("empty nodes", "multiword", "comments", "secondary"))
    assert trees_of(conllx, conllx.write_trees([pair.source]))[0].sentence == pair.source.sentence


def test_a_phrase_tree_is_written_with_a_stated_loss():
    tree = parse_tree("(S (-NONE- *) (VP (VB Eat) (NN soup)))")
    (sentence,) = outside.parse(conllu.write_trees([tree]))
    assert [(token["form"], token["head"]) for token in sentence] == [
        ("*", None),
        ("Eat", 0),
        ("soup", 1),
    ]
    assert conllu.tree_losses([tree])[0].startswith("phrases")


@pytest.mark.parametrize("text", [CONLLU.replace("\n", "\n\n"), CONLLU.replace("\n\n", "\n")])
def test_blank_lines_too_many_or_too_few_change_nothing(text):
    assert trees_of(conllu, text) == trees_of(conllu, CONLLU)


@pytest.mark.parametrize(
    ("rows", "line", "cause"),
    [
        ("1 a _ X _ _ 0 root _ _\n2 b _ X", 2, "10 columns"),
        ("1 a _ X _ _ 4 dep _ _", 1, "“4” is not a word"),
        ("1 a _ X _ _ 2 dep _ _\n2 b _ X _ _ 1 dep _ _", 1, "do not lead to a root"),
        ("1 a _ X _ _ 0 root _ _\n3 b _ X _ _ 1 dep _ _", 2, "word 2 should come"),
        ("1-2 ab _ _ _ _ _ _ _ _\n1 a _ X _ _ 0 root _ _", 1, "multiword token"),
        ("# sent_id = lost", 1, "no words"),
        ("\n".join(f"{n + 1} a _ X _ _ {n} dep _ _" for n in range(1500)), 1, "levels deep"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_sentence_keeps_its_place(rows, line, cause):
    bad, *good = trees_of(conllu, f"{tabbed(rows)}\n\n# sent_id = a0\n{CONLLX}")
    assert isinstance(bad, Damage)
    assert (bad.line, bad.text) == (line, f"{tabbed(rows)}\n")
    assert cause in bad.cause
    assert [type(tree) for tree in good] == [Tree, Tree]


@given(trees(forms=AWKWARD_FORMS.filter(lambda form: form.strip() and "\t" not in form)))
def test_any_words_survive_and_a_second_trip_changes_nothing(tree):
    for module in (conllu, conllx):
        text = module.write_trees([tree])
        (read,) = trees_of(module, text)
        assert [word.form for word in read.words] == [word.form for word in tree.words]
        assert module.write_trees([read]) == text


@pytest.mark.parametrize("head", ["1", "_"])
def test_a_word_that_is_its_own_head_or_has_none_is_a_root_and_is_written_as_it_was(head):
    text = tabbed(f"1 Hm _ X _ _ {head} dep _ _\n\n")
    (tree,) = trees_of(conllx, text)
    assert tree.words[0].head is None
    assert conllx.write_trees([tree]) == text

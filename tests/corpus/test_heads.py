"""Finding the head of a phrase."""

import pytest

from dotgui.corpus import Corpus, Phrase, Word
from dotgui.corpus.dependency import dependency_tree
from dotgui.corpus.heads import COLLINS, SETTING, HeadTable
from dotgui.formats.penn.brackets import parse_tree


@pytest.mark.parametrize(
    ("text", "head"),
    [
        ("(S (NP-SBJ (NN rain)) (VP (MD may) (VP (VB fall))) (. .))", "may"),
        ("(NP (NN garden) (NNS tools))", "tools"),
        ("(NP-SBJ (NP (NNS tools)) (PP (IN of) (NP (NN steel))))", "tools"),
        ("(NP (NN salt) (, ,) (CC and) (NN pepper))", "salt"),
        ("(FRAG (RB not) (RB now) (. !))", "now"),
        ("(ZP (, ,) (A one) (B two))", "one"),
    ],
)
def test_the_default_table_follows_collins(text, head):
    assert COLLINS.head_word(parse_tree(text).root).form == head


def test_annotated_heads_come_before_the_table():
    marked = Phrase(0, "NP", (Word(1, "JJ", "rich", edge="HD"), Word(2, "NN", "folk")))
    assert COLLINS.head_word(marked).form == "rich"
    tree = dependency_tree([Word(1, "N", "birds", head=2), Word(2, "V", "sing")])
    assert COLLINS.head_word(tree.root).form == "sing"


def test_a_table_is_read_back_from_its_text_and_from_a_corpus():
    assert HeadTable.read(str(COLLINS)) == COLLINS == HeadTable.of(Corpus())
    own = HeadTable.of(Corpus(settings={SETTING: "% determiners\nNP left DT\n* right"}))
    assert own.head_index("NP", ["DT", "NN"]) == 0
    assert own.head_index("VP", ["VB", "NP"]) == 1


def test_a_bad_table_names_its_line():
    with pytest.raises(ValueError, match=r"line 2: .*“VP”"):
        HeadTable.read("NP left NN\nVP VB")

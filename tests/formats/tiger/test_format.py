"""TIGER-XML treebanks."""

from pathlib import Path
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dotgui.corpus import SecondaryEdge, Tree, Word
from dotgui.formats import FormatError
from dotgui.formats.damage import Damage
from dotgui.formats.text.files import TextFile, read_text
from dotgui.formats.tiger import format as tiger
from tests.strategies import annotated_trees
from tests.xml_walk import facts, outline

SENTENCE = """<s id="s1" speaker="A"><graph root="n1" discontinuous="true">
<terminals>
<t id="w1" word="Ruf" pos="V" lemma="rufen" morph="Imp"/>
<t id="w2" word="mich" pos="PRO" lemma="--"><secedge idref="n2" label="OA"/></t>
<t id="w3" word="an" pos="PTK"/>
<t id="w4" word="!" pos="$."/>
</terminals><nonterminals>
<nt id="n1" cat="S"><edge idref="n2" label="HD"/><edge idref="w2" label="OA" by="me"/></nt>
<nt id="n2" cat="VP"><edge idref="w3" label="--"/><edge idref="w1"/></nt>
</nonterminals></graph><matches><match subgraph="n1"/></matches></s>
"""


def document(*sentences):
    head = "<head><name>Calls</name></head>"
    return f'<corpus id="c">{head}<body>\n{"".join(sentences)}</body></corpus>'


def read(text):
    return tiger.read_trees(TextFile(Path("bank.xml"), text))


def test_a_sentence_keeps_its_order_features_and_unattached_punctuation():
    (tree,) = read(document(SENTENCE))
    assert (tree.sentence, tree.root.label) == ("Ruf mich an !", "VROOT")
    assert [word.lemma for word in tree.words] == ["rufen", "", "", ""]
    assert dict(tree.words[0].attributes)["morph"] == "Imp"
    assert tree.order
    assert tree.secondary_edges == (SecondaryEdge(6, 2, "OA"),)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("", ""),
        (" pos=", " cat="),
        ('root="n1"', 'root="s1_VROOT"'),
        ('<edge idref="w1"/>', '<edge idref="w1"/><edge idref="w2" label="X"/>'),
        ('<edge idref="w1"/></nt>', '<edge idref="w1"/><edge idref="e"/></nt><nt id="e" cat="E"/>'),
        ('<secedge idref="n2"', '<secedge idref="s9_n2"'),
        (SENTENCE, f'<subcorpus name="one">{SENTENCE}</subcorpus>'),
    ],
)
def test_dialects_are_written_back_as_they_came(old, new):
    text = document(SENTENCE).replace(old, new)
    again = tiger.write_trees(read(text))
    assert facts(ElementTree.fromstring(again)) == facts(ElementTree.fromstring(text))


@given(st.lists(annotated_trees(), min_size=1, max_size=2))
def test_any_tree_survives(trees):
    text = tiger.write_trees(trees)
    assert len(ElementTree.fromstring(text).findall(".//s")) == len(trees)
    assert [outline(tree) for tree in read(text)] == [outline(tree) for tree in trees]


@pytest.mark.parametrize("form", ["<a&b>", ' " \t\n', "\0\x1b", "_x0001_", "_x0001\x01", "\ufeff"])
def test_awkward_words_survive(form):
    assert read(tiger.write_trees([Tree(Word(0, "X", form))]))[0].sentence == form


def test_each_bad_sentence_keeps_its_place_and_names_its_line():
    first, second, third, good = read(
        document(
            SENTENCE.replace('"Ruf"', '"R&B"'),
            SENTENCE.replace('idref="w3"', 'idref="w9"'),
            SENTENCE.replace('idref="w3"', 'idref="n1"'),
            SENTENCE,
        )
    )
    assert (first.line, second.line) == (4, 20)
    assert "no node “w9”" in second.cause
    assert "cycle" in third.cause
    assert read(first.text.replace("R&B", "Ruf"))[0].sentence == good.sentence


def test_a_tree_that_is_too_deep_is_refused():
    chain = "".join(f'<nt id="{n}"><edge idref="{n - 1}"/></nt>' for n in range(1, 2000))
    graph = f'<terminals><t id="0" word="a"/></terminals><nonterminals>{chain}</nonterminals>'
    (damage,) = read(f"<s><graph>{graph}</graph></s>")
    assert "levels deep" in damage.cause


def test_entities_and_dtds_are_not_loaded(tmp_path):
    dtd = tmp_path / "own.dtd"
    dtd.write_text('<!ENTITY name "Ruf">')
    body = document(SENTENCE.replace("Ruf", "&name;"))
    (damage,) = read(f'<!DOCTYPE corpus SYSTEM "{dtd.as_uri()}">{body}')
    assert isinstance(damage, Damage)
    assert "undefined entity" in damage.cause
    with pytest.raises(FormatError, match="entities are not expanded"):
        read(f'<!DOCTYPE corpus [<!ENTITY name "Ruf">]>{body}')


def test_a_real_treebank_in_latin_1_loses_nothing(data):
    path = data / "formats" / "sofie-kromann.xml"
    trees = tiger.read_trees(read_text(path))
    assert (len(trees), sum(len(tree.words) for tree in trees)) == (103, 1484)
    again = ElementTree.fromstring(tiger.write_trees(trees))
    assert not facts(ElementTree.parse(path).getroot()) - facts(again)

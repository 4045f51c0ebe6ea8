from dataclasses import replace
from pathlib import Path

import pytest

from dotgui import Corpus, load, load_treebank, save
from dotgui.corpus import Multiword
from dotgui.formats.conll.conllu import write_trees
from dotgui.parsing.given import reopened
from tests.parsing.treebanks import arcs, translations, treebank

NEW = translations(6, seed=1)


def write(name, text):
    Path(name).write_text(text, encoding="utf-8")


@pytest.fixture(autouse=True)
def files(command):
    write("train.conllu", write_trees(treebank(20)))
    write("in.txt", "The wolf sees lambs.\n\nthe king hears cats near dogs.\n")
    save(Corpus(tuple(translations(20))), "a.conllu", "b.conllu", "ab.links")
    write("s.conllu", write_trees([reopened(pair.source) for pair in NEW]))
    write("t.conllu", write_trees([reopened(pair.target) for pair in NEW]))


def test_text_is_tokenised_tagged_and_parsed(command):
    assert command("parse in.txt -o out.conllu --train train.conllu")[0] == 0
    first, second = load_treebank("out.conllu")
    assert arcs(first) == arcs(treebank(1)[0])
    assert [word.lemma for word in first.words] == ["the", "wolf", "see", "lamb", "."]
    assert "text = The wolf sees lambs." in first.comments
    assert len(second.words) == 7


def test_text_is_split_at_the_multiword_tokens_of_the_treebank(command):
    trees = [
        replace(t, multiwords=(Multiword((1, 2), "the" + t.words[1].form),)) for t in treebank(20)
    ]
    write("train.conllu", write_trees(trees))
    write("in.txt", "Thecat sees cats.")
    command("parse in.txt -o out.conllu --train train.conllu")
    (tree,) = load_treebank("out.conllu")
    assert (tree.sentence, tree.multiwords) == (
        "The cat sees cats .",
        (Multiword((1, 2), "Thecat"),),
    )


def test_conll_keeps_its_tokens_tags_lemmas_comments_and_heads(command):
    rows = ["1-2 thedog _ _ _ _ _ _ _ _", "1 the THE DET _ _ 3 expl _ _"]
    rows += ["2 dog _ PROPN _ _ _ _ _ Gloss=x", "3 sees _ VERB _ _ _ _ _ _"]
    write("in.conllu", "# sent_id = s7\n" + "\n".join(row.replace(" ", "\t") for row in rows))
    assert command("parse in.conllu -o out.conllu --train train.conllu")[0] == 0
    (tree,) = load_treebank("out.conllu")
    the, dog, sees = tree.words
    assert (tree.id, tree.multiwords[0].form) == ("s7", "thedog")
    assert (the.lemma, the.head, the.edge) == ("THE", 3, "expl")
    assert (dog.label, dog.head, dog.attributes) == ("PROPN", 3, (("misc", "Gloss=x"),))
    assert (sees.lemma, sees.head, sees.edge) == ("see", None, "root")


def test_a_parsed_input_keeps_its_heads_unless_asked(command):
    low = next(pair.source for pair in NEW if pair.source.words[5].head == 4)
    write("in.conllu", write_trees([low]))
    assert "--afresh" in command("parse in.conllu -o out.conllu --train train.conllu")[2]
    assert arcs(load_treebank("out.conllu")[0]) == arcs(low)
    command("parse in.conllu -o out.conllu --train train.conllu --afresh")
    assert load_treebank("out.conllu")[0].words[5].head == 3


def test_two_sides_inform_each_other_and_keep_given_links(command):
    given = tuple(replace(pair, links=pair.links[1:]) for pair in NEW)
    save(Corpus(given), "x.conllu", "y.conllu", "n.links")
    line = "parse s.conllu t.conllu n.links -o out.dotgui --train a.conllu b.conllu ab.links"
    assert command(f"{line} --rounds 2")[0] == 0
    parsed = load("out.dotgui")
    assert [arcs(pair.source) for pair in parsed] == [arcs(pair.source) for pair in NEW]
    assert [pair.links for pair in parsed] == [pair.links for pair in given]


def test_phrase_trees_teach_the_phrase_parser(command):
    write(
        "train.mrg", "(Z (NQ (DA el) (NO gato)) (VE duerme))\n(Z (NQ (DA el) (NO sol)) (VE sale))"
    )
    write("in.txt", "el gato sale")
    assert command("parse in.txt -o out.mrg --train train.mrg")[0] == 0
    assert [child.label for child in load_treebank("out.mrg")[0].root.children] == ["NQ", "VE"]


def test_without_trees_another_language_gets_induced_ones(command):
    write("in.txt", "el gato duerme en la casa\nel perro duerme en la calle\n")
    code, _, warnings = command("parse in.txt -o out.mrg")
    assert (code, len(load_treebank("out.mrg"))) == (0, 2)
    assert "ABL" in warnings


def test_an_overlong_sentence_keeps_its_place_without_heads(command):
    write("in.txt", "dog " * 301 + "\nthe dog sees cats .")
    code, _, warnings = command("parse in.txt -o out.conllu --train train.conllu")
    assert code == 1
    assert "sentence 1: The sentence has 301 words" in warnings
    assert [tree.words[0].head for tree in load_treebank("out.conllu")] == [None, 2]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("in.txt -o o.conllu --parser nonsense", "there is no parser “nonsense”"),
        ("in.txt -o o.conllu --parser dependencies", "give --train"),
        ("in.txt -o o.conllu --train train.conllu --rerank", "need two inputs"),
        ("in.txt -o train.conllu --train train.conllu", "is an input file"),
        ("in.txt -o o.conllu --train s.conllu", "no dependency tree"),
        ("s.conllu t.conllu -o o.conllu p.conllu", "give --train SOURCE TARGET"),
        ("s.conllu in.txt -o o.conllu p.conllu --train a.conllu b.conllu", "number of sentences"),
        (
            "s.conllu t.conllu -o o.conllu p.conllu --train train.conllu",
            "train.conllu: There is no",
        ),
    ],
)
def test_what_cannot_be_done_is_refused_with_the_reason(command, line, message):
    code, _, warnings = command(f"parse {line}")
    assert code == 2
    assert message in warnings
    assert not Path("o.conllu").exists()

from dataclasses import replace

import dotgui
from dotgui import Corpus, Link, Pair, Tree, Word
from dotgui.corpus.dependency import dependency_tree


def linked_forms(pair):
    return [
        (pair.source.nodes[link.source].form, pair.target.nodes[link.target].form)
        for link in pair.links
        if isinstance(pair.source.nodes[link.source], Word)
    ]


def test_word_links_beside_brackets_stay_on_their_words_after_an_empty_node(tmp_path):
    words = [Word(1, "N", "tea"), Word(2, "V", "is", empty=True), Word(3, "A", "hot")]
    source = dependency_tree(words)
    target = Tree(dotgui.parse_tree("(S (N thé) (A chaud))").root)
    pair = Pair("1", source, target, (Link(3, target.words[1].id),))
    paths = [tmp_path / name for name in ("a.mrg", "b.mrg", "ab.links")]

    dotgui.save(replace(Corpus(), pairs=(pair,)), *paths)

    assert linked_forms(dotgui.load(*paths)[0]) == [("hot", "chaud")]


def test_word_links_beside_psd_files_pass_over_the_words_that_those_take_for_empty(tmp_path):
    pair = dotgui.parse_pair("(S (CD 0) (N@1 degrees) (A@2 cold))", "(S (N@1 nul) (A@2 koud))")
    paths = [tmp_path / name for name in ("a.psd", "b.psd", "ab.links")]
    dotgui.save(Corpus((pair,)), *paths)
    assert linked_forms(dotgui.load(*paths)[0]) == [("degrees", "nul"), ("cold", "koud")]


def test_an_empty_file_of_links_is_pointed_out(tmp_path):
    trees, links = tmp_path / "a.mrg", tmp_path / "a.naacl"
    trees.write_text("(N tea)")
    links.touch()
    assert "is empty, and adds no links" in dotgui.read_corpus(trees, trees, links).notes[0]


def test_the_linker_takes_both_spellings_of_a_bracket_for_one_word():
    pair = dotgui.parse_pair(r"(S (X -LRB-) (N tea) (N pot))", r"(S (X \() (N tea) (V is))")
    assert ("-LRB-", "(") in linked_forms(dotgui.link(Corpus((pair,)))[0])


def test_a_link_of_a_trace_is_named_as_left_out_of_word_links():
    pair = dotgui.parse_pair("(S (-NONE-@1 *) (V go))", "(S (N@1 tu) (V vas))")
    losses = dotgui.losses(Corpus((pair,)), "out.links")
    assert any("links of unpronounced words" in loss for loss in losses)

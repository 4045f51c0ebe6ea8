"""Pharaoh and NAACL word links."""

from dataclasses import replace

import pytest
from hypothesis import given

from dotgui.corpus import POSSIBLE, SURE, Pair, Word
from dotgui.formats import FormatError
from dotgui.formats.alignments import naacl, pharaoh
from dotgui.formats.conll import conllu
from tests import strategies
from tests.formats.line_samples import CONLLU, CONLLX, NAACL, PHARAOH, file_of, trees_of

PAIRS = [
    Pair("1", *sides)
    for sides in zip(trees_of(conllu, CONLLU), trees_of(conllu, CONLLX), strict=True)
]


@pytest.mark.parametrize(("module", "text"), [(pharaoh, PHARAOH), (naacl, NAACL)])
def test_positions_skip_empty_nodes_and_come_back_unchanged(module, text):
    pairs = module.read_links(file_of(text), PAIRS)
    first, *_, last = pairs[0].links
    assert module.recognises(text)
    assert not module.recognises(CONLLU)
    assert not module.recognises("1-2\tab\t_\t_\t_\t_\t_\t_\t_\t_\n")
    assert not conllu.recognises(text)
    assert (first.type, last.type) == (SURE, POSSIBLE)
    assert pairs[0].source.nodes[last.source].form == "auch"
    assert module.write_links(pairs) == text


@pytest.mark.parametrize("text", ["0-0\n", "0-0\n\n1-1\n"])
def test_a_wrong_count_of_lines_is_refused(text):
    with pytest.raises(FormatError, match=r"sample, line \d: there are \d lines of links for 2"):
        pharaoh.read_links(file_of(text), PAIRS)


@pytest.mark.parametrize(
    ("module", "text"), [(pharaoh, "0-0\n2-0 0-2 x\n"), (naacl, "1 1 1\n2 3 1\n2 1 3\n2 x\n")]
)
def test_every_bad_link_of_a_pair_is_named(module, text):
    good, bad = module.read_links(file_of(text), PAIRS)
    assert len(good.links) == 1
    assert bad.line == 2
    assert "past the source sentence, which has 2 words" in bad.cause
    assert "past the target sentence" in bad.cause
    assert bad.cause.count("; ") == 2


def test_links_of_no_pair_are_refused_all_at_once():
    with pytest.raises(FormatError, match=r"(?s)line 1: there is no pair 0.*line 3: .* pair 3"):
        naacl.read_links(file_of("0 1 1\n1 1 1\n3 1 1\n"), PAIRS)


def test_a_damaged_pair_keeps_the_text_of_its_links():
    assert pharaoh.read_links(file_of("\n1-1\n"), [PAIRS[0], None])[1].text == "1-1\n"
    assert naacl.read_links(file_of(NAACL), [PAIRS[0], None])[1].text == "1 2 2 S\n"


@given(strategies.pairs())
def test_any_word_links_survive(pair):
    def joins_words(link):
        ends = pair.source.nodes[link.source], pair.target.nodes[link.target]
        return all(isinstance(node, Word) for node in ends)

    for module in (pharaoh, naacl):
        (read,) = module.read_links(file_of(module.write_links([pair])), [replace(pair, links=())])
        assert read.links == tuple(filter(joins_words, pair.links))

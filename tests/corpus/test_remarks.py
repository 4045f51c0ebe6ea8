"""An annotator's remark is a link of confidence 0, which may stand beside a real one."""

from dataclasses import replace

import pytest

from dotgui.corpus import POSSIBLE, SURE, Link, Origin, Side
from dotgui.corpus.link_edits import link_throughout, move_link
from dotgui.corpus.token_edits import merge_tokens
from dotgui.formats.penn.brackets import parse_pair

TREE = "(S (A a) (B b) (C c))"
REMARK = Link(1, 1, "comment", Origin.IMPORTED, 0.0, (("comment", "odd"),))
REAL = Link(1, 1, POSSIBLE, Origin.IMPORTED)


def with_links(*links):
    return replace(parse_pair(TREE, TREE), links=links)


@pytest.mark.parametrize("word", [1, 2])
def test_merging_words_keeps_both_a_remark_and_the_link_beside_it(word):
    assert merge_tokens(with_links(REMARK, REAL), Side.SOURCE, word).links == (REMARK, REAL)


def test_a_new_link_does_not_take_the_type_of_a_remark():
    assert move_link(with_links(REMARK, REAL), (1, 1), (1, 2)).links[-1].type == POSSIBLE
    assert link_throughout(with_links(REAL, REMARK), 1, 1).links[-1].type == POSSIBLE
    assert link_throughout(with_links(REMARK), 1, 1).links[-1].type == SURE

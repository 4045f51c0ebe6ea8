"""CoNLL-U is valid at level 2 after any edits, yet an untouched file comes back as it was."""

import random
from contextlib import suppress
from dataclasses import replace

import pytest

import dotgui
from dotgui.corpus import Corpus, Pair, Side, token_edits, tree_edits
from dotgui.corpus.dependency_edits import set_head
from dotgui.corpus.pair_edits import duplicate_pair
from dotgui.formats.conll import conll2009, conllu, conllup
from dotgui.formats.penn.editing import editable_text, revised_pair
from tests.formats.line_samples import CONLLU, tabbed, trees_of
from tests.formats.more_samples import CONLL_2009, CONLLUP
from tests.formats.peers import ud_errors

VALID = CONLLU[: CONLLU.index("# sent_id = a2")]
SOURCE = Side.SOURCE


def edited(pair, chance):
    """The pair after one random edit, or itself if that was illegal."""
    tree = pair.source
    word, head = (chance.choice(tree.words).id for _ in range(2))
    node, other = (chance.choice(list(tree.nodes)) for _ in range(2))
    form = chance.choice(["new", ",", "(", "a b", " x  y ", "e\u0301", "_"])
    tag, empty = chance.choice(["NOUN", "X", "X", ""]), chance.random() < 0.15
    relation = chance.choice([None, "obj", "root", "nmod:poss", ""])

    def retyped():
        text = editable_text(tree).replace(")", " (NN more))", 1)
        return revised_pair(pair, text, editable_text(pair.target))

    edits = [
        lambda: token_edits.merge_tokens(pair, SOURCE, word),
        lambda: token_edits.split_token(pair, SOURCE, word, [form, "b"]),
        lambda: token_edits.delete_word(pair, SOURCE, word),
        lambda: token_edits.add_word(
            pair, SOURCE, node, form, tag, before=node > other, empty=empty
        ),
        lambda: token_edits.edit_word(
            pair, SOURCE, word, form=form, lemma=form, tag=tag, empty=empty
        ),
        lambda: set_head(pair, SOURCE, word, chance.choice([head, head, None]), relation),
        lambda: tree_edits.reattach(pair, SOURCE, node, other),
    ]
    with suppress(ValueError):
        return chance.choices([*edits, retyped], [10] * len(edits) + [1])[0]()
    return pair


def errors_after_edits(corpus, chance, folder):
    pairs = list(corpus)
    for index in range(len(pairs)):
        for _ in range(chance.randint(1, 8)):
            pairs[index] = edited(pairs[index], chance)
    dotgui.save(replace(corpus, pairs=tuple(pairs)), folder / "a.conllu", folder / "b.conllu")
    return ud_errors(folder / "a.conllu")


def test_any_edits_leave_the_file_valid(tmp_path):
    (tree,) = trees_of(conllu, VALID)
    corpus = Corpus((Pair("1", tree, tree),))
    for _ in range(150):
        corpus = duplicate_pair(corpus, 0)
    assert errors_after_edits(corpus, random.Random(1), tmp_path) == []


def test_any_edits_leave_a_real_treebank_valid(data, tmp_path):
    corpus = dotgui.load(data / "pud" / "en.conllu", data / "pud" / "de.conllu")
    corpus = replace(corpus, pairs=corpus.pairs[:60])
    assert errors_after_edits(corpus, random.Random(2), tmp_path) == []


@pytest.mark.parametrize("relation", ["subject", "comp:obj", "mod@relcl", "NSUBJ"])
def test_a_typed_relation_is_kept_and_said_not_to_be_ud(relation):
    (tree,) = trees_of(conllu, VALID)
    typed = set_head(Pair("1", tree, tree), SOURCE, 1, 2, relation).source
    assert f"\t2\t{relation}\t2:{relation}\t_\n" in conllu.write_trees([typed])
    assert "relations that UD lacks are kept" in conllu.tree_losses([typed])[0]


def test_filling_a_blank_relation_is_reported():
    (tree,) = trees_of(conllu, VALID)
    blank = set_head(Pair("1", tree, tree), SOURCE, 1, 2, "").source
    assert "blank relations" in conllu.tree_losses([blank])[0]


def test_a_typed_tag_moves_out_of_upos_and_that_is_reported():
    (tree,) = trees_of(conllu, VALID)
    typed = token_edits.edit_word(
        Pair("1", tree, tree), SOURCE, 1, form="A", lemma="", tag="NNP"
    ).source
    assert "NNP" in conllu.write_trees([typed])
    assert "labels that UD does not have" in conllu.tree_losses([typed])[0]


def test_a_treebank_with_its_own_scheme_keeps_it_through_an_edit():
    rows = "1 Ada _ PROPN _ _ 2 subj _ _\n2 naps _ VERB _ _ 0 root _ _\n\n"
    first, second = trees_of(conllu, tabbed(rows * 2))
    changed = set_head(Pair("1", first, first), SOURCE, 1, 2, "comp:obj").source
    text = conllu.write_trees([changed, second])
    assert "\tcomp:obj\t" in text and text.endswith(tabbed(rows))


@pytest.mark.parametrize(("module", "text"), [(conllup, CONLLUP), (conll2009, CONLL_2009)])
def test_further_columns_come_back_unchanged(module, text):
    assert module.recognises(text)
    assert module.write_trees(trees_of(module, text)) == text
    assert module.tree_losses(trees_of(module, text)) == []


def test_the_roles_of_conll_2009_stay_with_their_predicate():
    (tree,) = trees_of(conll2009, CONLL_2009)
    shorter = token_edits.delete_word(Pair("1", tree, tree), SOURCE, 2).source
    rows = [row.split("\t") for row in conll2009.write_trees([shorter]).strip().split("\n")]
    assert [(row[1], row[9], row[13:]) for row in rows] == [
        ("Ada", "2", ["_", "A0"]),
        ("running", "_", ["run.02", "_"]),
    ]

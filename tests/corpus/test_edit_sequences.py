"""Any sequence of edits keeps every tree well formed, and undoing it restores the corpus."""

import random
from collections import Counter
from copy import deepcopy
from dataclasses import replace

import pytest

from dotgui.corpus import Corpus, Link, Multiword, Pair, SecondaryEdge, Side, Word
from dotgui.corpus import link_edits as links
from dotgui.corpus import pair_edits as pairs
from dotgui.corpus import token_edits as tokens
from dotgui.corpus import tree_edits as trees
from dotgui.corpus.checks import pair_faults
from dotgui.corpus.dependency import dependency_tree
from dotgui.corpus.dependency_edits import set_head
from dotgui.corpus.surface import ordered_tree
from dotgui.formats import load, save
from dotgui.formats.penn.brackets import parse_tree
from dotgui.formats.penn.editing import editable_text, revised_pair
from dotgui.gui.document import Document
from dotgui.linking import link_pair
from tests.tree_shapes import shape_faults


def starting_corpus():
    phrases = parse_tree("(S (NP (D the) (N owl)) (VP (V ate) (NP (D a) (N moth))) (P .))")
    phrases = replace(
        phrases, secondary_edges=(SecondaryEdge(4, 1, "SB"),), multiwords=(Multiword((7, 8), "am"),)
    )
    crossing = ordered_tree(phrases.root, [7, 8, 2, 3, 5, 9])
    heads = {"the": 2, "owl": 3, "ate": None, "a": 5, "moth": 3}
    words = [Word(n, "T", form, head=head) for n, (form, head) in enumerate(heads.items(), 1)]
    dependencies = replace(
        dependency_tree(words),
        secondary_edges=(SecondaryEdge(5, 2, "ref"),),
        multiwords=(Multiword((1, 2), "th'owl"),),
    )
    sides = [(phrases, crossing), (dependencies, dependencies), (crossing, dependencies)]
    return Corpus(
        tuple(
            Pair(str(n), s, t, tuple(map(Link, s.nodes, t.nodes)), frozenset({(2, 3)}))
            for n, (s, t) in enumerate(sides, 1)
        )
    )


def edits(rng, corpus, index):
    """Every kind of edit by name, with random and so often illegal arguments."""
    pair, side = corpus[index], rng.choice(list(Side))
    tree = pair.tree(side)
    node, other = (rng.choice(list(tree.nodes)) for _ in range(2))
    word, head = (rng.choice(tree.words).id for _ in range(2))
    parent = tree.parents.get(node)
    sisters = [node, *(c.id for c in (parent.children if parent else ()) if rng.random() < 0.4)]
    ends = rng.choice(list(pair.source.nodes)), rng.choice(list(pair.target.nodes))
    old = rng.choice(pair.links).ends if pair.links else None
    name = rng.choice(["a", "B", "<b>", "(", "\\", "x y", "@1", ""])

    def retype():
        texts = [editable_text(pair.tree(s)) for s in Side]
        pieces = texts[side is Side.TARGET].split(" ")
        pieces.insert(rng.randrange(len(pieces)), rng.choice(["(N new)", "bare", ""]))
        pieces[rng.randrange(len(pieces))] = rng.choice(pieces)
        texts[side is Side.TARGET] = " ".join(pieces)
        return revised_pair(pair, *texts)

    return {
        "relabel": lambda: trees.relabel(pair, side, node, name, "OB"),
        "add phrase": lambda: trees.add_phrase(pair, side, sisters, name),
        "delete node": lambda: trees.delete_node(pair, side, node),
        "reattach": lambda: trees.reattach(pair, side, node, other),
        "edit word": lambda: tokens.edit_word(pair, side, word, form=name, lemma="l", tag=name),
        "add word": lambda: tokens.add_word(pair, side, node, name, "T", before=other > node),
        "split": lambda: tokens.split_token(pair, side, word, ["x", name]),
        "merge": lambda: tokens.merge_tokens(pair, side, word),
        "head": lambda: set_head(pair, side, word, rng.choice([head, head, None]), name),
        "retype": retype,
        "link": lambda: links.add_link(pair, *ends),
        "unlink": lambda: links.remove_link(pair, *(old or ends)),
        "move link": lambda: links.move_link(pair, old, ends) if old else pair,
        "accept": lambda: links.accept_links(pair, links.suggestions(pair)),
        "link throughout": lambda: links.link_throughout(pair, *ends),
        "suggest": lambda: link_pair(pair),
        "weight": lambda: pairs.weighted(pair, rng.uniform(-1, 3)),
        "note": lambda: replace(pair, note=name),
        "exclude": lambda: pairs.toggle_excluded(pair),
        "append": lambda: pairs.append_pair(corpus, pair),
        "duplicate": lambda: pairs.duplicate_pair(corpus, index),
        "delete pair": lambda: pairs.delete_pair(corpus, index) if len(corpus) > 2 else corpus,
    }


def check_step(before, after):
    assert not list(pair_faults(after))
    assert len({link.ends for link in after.links}) == len(after.links)
    assert not after.removed & {link.ends for link in after.links}
    for end, side in enumerate(Side):
        tree = after.tree(side)
        assert not list(shape_faults(tree))
        # A projected phrase comes and goes with its word's dependents, and is still that phrase.
        new = {n for n in tree.nodes.keys() - before.tree(side).nodes.keys() if n > 0}
        assert not new & {ends[end] for ends in before.removed}


@pytest.mark.parametrize("seed", range(4))
def test_any_edits_keep_trees_well_formed_and_are_undone_exactly(seed, tmp_path):
    rng, made = random.Random(seed), Counter()
    for _ in range(12):
        start = starting_corpus()
        document, pristine = Document(start), deepcopy(start)
        for _ in range(80):
            corpus, index = document.corpus, rng.randrange(len(document.corpus))
            choices = edits(rng, corpus, index)
            name = rng.choice(list(choices))
            try:
                result = choices[name]()
            except ValueError as refusal:
                assert " " in str(refusal) and "not in" not in str(refusal)
                continue
            if isinstance(result, Pair):
                check_step(corpus[index], result)
                result = corpus.with_pair(index, result)
            assert len({pair.id for pair in result}) == len(result)
            document.edit(name, result, index)
            made[name] += 1
        end = document.corpus
        save(end, tmp_path / "edited.dotgui")
        assert load(tmp_path / "edited.dotgui") == end
        while document.done:
            document.undo()
        assert document.corpus == pristine and not document.modified
        while document.undone:
            document.redo()
        assert document.corpus is end
    assert made.keys() == choices.keys()

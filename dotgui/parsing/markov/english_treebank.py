"""The English trees that ship with dotgui: its own treebank, and the English samples."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import chain
from pathlib import Path

from dotgui.corpus import Phrase, Tree
from dotgui.formats.penn.brackets import read_trees
from dotgui.formats.samples import about
from dotgui.resources import resource_path

_SAMPLES = {"questions": (0, 1), "passive": (0, 1), "negation": (0, 1), "wh-questions": (1,)}
"""The sides that are ordinary English."""
_SHARED_SENTENCES = 8
"""A corpus that has this many of a sample's sentences, or is half made of them, comes from it."""
_TAGS = """CC CD DT EX FW IN JJ JJR JJS LS MD NN NNS NNP NNPS PDT POS PRP PRP$ RB RBR RBS RP SYM TO
    UH VB VBD VBG VBN VBP VBZ WDT WP WP$ WRB . , : `` '' $ # -LRB- -RRB- -NONE-"""
_LABELS = """ADJP ADVP CONJP FRAG INTJ LST NAC NP NX PP PRN PRT QP RRC S SBAR SBARQ SINV SQ UCP VP
    WHADJP WHADVP WHNP WHPP X"""
_PENN_TAGS, _PENN_LABELS = frozenset(_TAGS.split()), frozenset(_LABELS.split())
_PENN_SHARE = 0.9
_TREES_READ = 200


def english_trees(apart_from: Iterable[Tree] = ()) -> tuple[Tree, ...]:
    """All the trees, but for any sample that the trees `apart_from` are taken from.

    So the part of a sample that is held out for a test never reaches the parser by this way.
    """
    treebank, samples = english_parts(apart_from)
    return treebank + samples


def english_parts(apart_from: Iterable[Tree]) -> tuple[tuple[Tree, ...], tuple[Tree, ...]]:
    """The treebank, which is the same for all corpora and so is learned once, and the samples."""
    own = {tree.sentence.lower() for tree in apart_from}
    enough = max(min(_SHARED_SENTENCES, len(own) / 2), 1)
    kept = [name for name in _SAMPLES if len(own & _sentences(name)) < enough]
    # The two sides of a pair are nearly the same sentence, so the sides take turns.
    sides = (
        _read(about(name).files[side])[turn :: len(_SAMPLES[name])]
        for name in kept
        for turn, side in enumerate(_SAMPLES[name])
    )
    return tuple(chain(*map(_read, treebank_files()))), tuple(chain(*sides))


def treebank_files() -> list[Path]:
    return sorted(resource_path("treebanks").glob("english-*.mrg"))


def is_penn(trees: Sequence[Tree]) -> bool:
    """Whether the trees, if there are any, have the Penn Treebank's tags and phrase labels."""
    known = [
        not tree.dependency and node.label.partition("-")[0] in _PENN_LABELS
        if isinstance(node, Phrase)
        else node.label in _PENN_TAGS
        for tree in trees[:: 1 + len(trees) // _TREES_READ]
        for node in tree.nodes.values()
        if node is not tree.root or not isinstance(node, Phrase)
    ]
    return sum(known) >= _PENN_SHARE * len(known)


@cache
def _read(file: Path) -> tuple[Tree, ...]:
    return tuple(entry.tree for entry in read_trees(file.read_text(encoding="utf-8"), file))


@cache
def _sentences(sample: str) -> frozenset[str]:
    return frozenset(tree.sentence.lower() for file in about(sample).files for tree in _read(file))

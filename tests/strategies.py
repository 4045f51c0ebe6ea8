"""Hypothesis strategies for trees, pairs and corpora."""

from dataclasses import replace
from itertools import count

from hypothesis import strategies as st

from dotgui.corpus import (
    Corpus,
    Link,
    Multiword,
    Origin,
    Pair,
    Phrase,
    SecondaryEdge,
    Side,
    Status,
    Tree,
    Unpaired,
    Word,
    leaves,
    walk,
)
from dotgui.corpus.surface import ordered_tree

LABELS = st.sampled_from("ABC")
FORMS = st.sampled_from("xyz")
AWKWARD_FORMS = st.text("a1@\\/() \t\u00a0\u2028é語", min_size=1, max_size=5)
AWKWARD_LABELS = st.just("") | AWKWARD_FORMS

_TEXT = st.text(max_size=4)
_ATTRIBUTES = st.lists(st.tuples(_TEXT, _TEXT), max_size=2).map(tuple)


def trees(labels=LABELS, forms=FORMS, max_words=6):
    """Continuous trees whose ids count from 0, parents first, as the bracket reader's do."""
    shapes = st.recursive(
        st.tuples(labels, forms),
        lambda below: st.tuples(labels, st.lists(below, min_size=1, max_size=3)),
        max_leaves=max_words,
    )
    return shapes.map(lambda shape: Tree(_node(shape, count())))


def _node(shape, ids):
    label, content = shape
    if isinstance(content, str):
        return Word(next(ids), label, content)
    return Phrase(next(ids), label, tuple(_node(child, ids) for child in content))


def _ends(source, target):
    return st.tuples(st.sampled_from(list(source.nodes)), st.sampled_from(list(target.nodes)))


@st.composite
def pairs(draw, sides=None):
    """Pairs with any imported links at all: they may cross, and be many-to-many."""
    sides = trees() if sides is None else sides
    source, target = draw(sides), draw(sides)
    ends = draw(st.lists(_ends(source, target), max_size=6, unique=True))
    return Pair("1", source, target, tuple(Link(*two, origin=Origin.IMPORTED) for two in ends))


@st.composite
def annotated_trees(draw):
    """Trees that use every field of the corpus model, crossing branches included."""

    def annotate(node):
        node = replace(node, edge=draw(_TEXT), attributes=draw(_ATTRIBUTES))
        if isinstance(node, Phrase):
            return replace(node, children=tuple(map(annotate, node.children)))
        head = draw(st.none() | st.integers(0, 3))
        return replace(node, lemma=draw(_TEXT), head=head, empty=draw(st.booleans()))

    root = annotate(draw(trees(_TEXT, _TEXT, max_words=4)).root)
    words = [word.id for word in leaves(root)]
    nodes = st.sampled_from([node.id for node in walk(root)])
    multiwords = st.builds(Multiword, st.just(tuple(words[:2])), _TEXT, _ATTRIBUTES)
    return replace(
        ordered_tree(root, draw(st.permutations(words))),
        dependency=draw(st.booleans()),
        id=draw(_TEXT),
        secondary_edges=draw(_few(st.builds(SecondaryEdge, nodes, nodes, _TEXT))),
        multiwords=draw(_few(multiwords)),
        comments=draw(_few(_TEXT)),
        attributes=draw(_ATTRIBUTES),
    )


@st.composite
def annotated_pairs(draw):
    """Pairs that use every field of the corpus model."""
    pair = draw(pairs(annotated_trees()))
    details = st.tuples(_TEXT, st.sampled_from(Origin), st.floats(0, 1), _ATTRIBUTES)
    return replace(
        pair,
        id=draw(_TEXT),
        links=tuple(Link(*link.ends, *draw(details)) for link in pair.links),
        removed=draw(st.frozensets(_ends(pair.source, pair.target), max_size=3)),
        weight=draw(st.floats(0, 100)),
        note=draw(_TEXT),
        status=draw(st.sampled_from(Status)),
        attributes=draw(_ATTRIBUTES),
    )


def annotated_corpora():
    """Corpora that use every field of the corpus model."""
    setting = st.booleans() | st.integers() | st.floats(-9, 9) | _TEXT | _few(_TEXT)
    return st.builds(
        Corpus,
        st.lists(annotated_pairs(), max_size=2, unique_by=lambda pair: pair.id).map(tuple),
        _TEXT,
        _TEXT,
        st.dictionaries(_TEXT, setting, max_size=2),
        _few(st.builds(Unpaired, st.sampled_from(Side), annotated_trees())),
        _ATTRIBUTES,
    )


def _few(elements):
    return st.lists(elements, max_size=2).map(tuple)

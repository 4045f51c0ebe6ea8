"""What may decide a node's label: itself, its head, its function words and its neighbours.

A template's name is shown to the user, as the reason for a suggestion.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from dotgui.classifier import Feature
from dotgui.corpus import Node, Tree, Word
from dotgui.corpus.heads import COLLINS
from dotgui.labelling.attributes import Attribute, bearers
from dotgui.query.rewriting.forms import word_features


@dataclass(eq=False)
class Site:
    """A word among its dependents, or a phrase among its children, without the label sought."""

    id: int = 0
    tag: str = "none"
    relation: str = "none"
    lemma: str = "none"
    form: str = "none"
    grammar: tuple[str, ...] = ()
    """The fine tag and the features."""
    place: int = 0
    head: Site | None = None
    below: list[Site] = field(default_factory=list)
    before: Site | None = None
    after: Site | None = None
    """The words next to it."""


_NONE = Site()


def sites_of(tree: Tree, hidden: Attribute) -> list[Site]:
    """Heads come before what is below them."""
    places = {word.id: place for place, word in enumerate(tree.words)}
    sites: dict[int | None, Site] = {}
    for node in bearers(tree):
        word = COLLINS.head_word(node)
        sites[node.id] = _site(hidden.on(node, ""), word, places[word.id])
    for node in bearers(tree):
        site, parent = sites[node.id], tree.parents.get(node.id)
        above = None if parent is None else parent.id
        if tree.dependency and isinstance(node, Word):
            above = node.head
        if head := sites.get(above):
            site.head = head
            head.below.append(site)
        cover = tree.covers[node.id]
        first, end = (cover & -cover).bit_length() - 1, cover.bit_length()
        site.before = sites[tree.words[first - 1].id] if first else None
        site.after = sites[tree.words[end].id] if end < len(tree.words) else None
    found, level = [], [site for site in sites.values() if site.head is None]
    while level:
        found += level
        level = [below for site in level for below in site.below]
    return found


def features_of(site: Site, label_above: str) -> list[Feature]:
    return list(dict.fromkeys(_features(site, label_above or "none")))


def describe(feature: Feature) -> str:
    """
    >>> describe(("relation + lemma below", "obl", "in"))
    'relation obl + lemma below in'
    """
    names = str(feature[0]).split(" + ")
    return " + ".join(f"{n} {v or 'none'}" for n, v in zip(names, feature[1:], strict=True))


def _features(site: Site, label_above: str) -> Iterator[Feature]:
    head, tag, relation, lemma = site.head or _NONE, site.tag, site.relation, site.lemma
    side = "left" if site.place < head.place else "right" if site.place > head.place else "none"
    # In most treebanks, prepositions and conjunctions are the leaves that open a phrase.
    opening = site.below[0] if site.below and site.below[0].place < site.place else _NONE
    marker = " ".join(d.lemma for d in site.below[:2] if not d.below and d.place < site.place)
    yield "tag", tag
    yield "relation", relation
    yield "lemma", lemma
    yield "form", site.form
    yield "ending + tag", site.form[-2:], tag
    yield "lemma ending + relation", lemma[-3:], relation
    yield "relation + tag + head's tag", relation, tag, head.tag
    yield "relation + lemma", relation, lemma
    yield "relation + side + tag", relation, side, tag
    yield "relation + head's relation", relation, head.relation
    yield "relation + head's label", relation, label_above
    yield "relation + head's lemma", relation, head.lemma
    yield "relation + head's head", relation, (head.head or _NONE).lemma
    yield "lemma + head's lemma", lemma, head.lemma
    yield "head's lemma", head.lemma
    yield "opening words + head's lemma", marker, head.lemma
    yield "opening word + lemma", opening.lemma, lemma
    yield "opening word + head's tag", opening.lemma, head.tag
    yield "relation + relations below", relation, " ".join(sorted({d.relation for d in site.below}))
    for name, word in ("previous", site.before or _NONE), ("next", site.after or _NONE):
        yield f"tag + {name} tag", tag, word.tag
        yield f"{name} word", word.form
    for value in site.grammar:
        yield "relation + feature", relation, value
        if opening is not _NONE:
            yield "opening word + feature", opening.lemma, value
    yield from (("relation + head's feature", relation, value) for value in head.grammar)
    for below in site.below:
        yield "lemma below", below.lemma
        yield "tag + relation below", tag, below.relation
        yield "relation + tag below", relation, below.tag
        if not below.below:
            yield "relation + word below", relation, below.form
    for sister in head.below:
        if sister is not site:
            yield "relation + sister's relation", relation, sister.relation
            yield "tag + sister's tag", tag, sister.tag
            if not sister.below:
                yield "relation + sister", relation, sister.lemma


def _site(node: Node, word: Word, place: int) -> Site:
    grammar: list[str] = []
    if isinstance(node, Word):
        grammar += (value for name, value in node.attributes if name == "xpos")
        grammar += (f"{name}={value}".rstrip("=") for name, value in word_features(node).items())
    form = word.form.lower()
    return Site(node.id, node.label, node.edge, word.lemma or form, form, tuple(grammar), place)

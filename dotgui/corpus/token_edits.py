"""Corrections to the words of one tree of a pair. An illegal one raises ValueError, saying why."""

from collections.abc import Sequence
from dataclasses import replace

from dotgui.corpus import spacing
from dotgui.corpus.pair import Ends, Link, Origin, Pair, Side
from dotgui.corpus.rebuilding import (
    fresh_ids,
    node_of,
    reprojected,
    substituted,
    with_tree,
    word_ids,
    word_of,
)
from dotgui.corpus.tree import Tree, Word, is_word

_NO_PARENT = "The word is the whole tree. Add a phrase over it first."


def edit_word(
    pair: Pair,
    side: Side,
    word_id: int,
    *,
    form: str,
    lemma: str,
    tag: str,
    empty: bool | None = None,
) -> Pair:
    """Change a word, which keeps its links. `empty` makes it a trace, or a pronounced word."""
    tree = pair.tree(side)
    word = word_of(tree, word_id)
    if form != word.form:
        _check_form(form)
    empty = word.empty if empty is None else empty
    new = replace(word, form=form, lemma=lemma, label=tag, empty=empty)
    return with_tree(pair, side, _in_place_of(tree, word, [new]))


def add_word(
    pair: Pair,
    side: Side,
    beside: int,
    form: str,
    tag: str,
    *,
    before: bool = False,
    empty: bool = False,
) -> Pair:
    """Add a word next to the node `beside`, as its sister or, for a root, as its child.

    In a dependency tree the new word depends on the word that `beside` stands for.
    """
    tree = pair.tree(side)
    node = node_of(tree, beside)
    _check_form(form)
    under, order = tree.words_under(beside), word_ids(tree)
    place = order.index(under[0].id) if before else order.index(under[-1].id) + 1
    new = Word(next(fresh_ids(pair, side)), tag, form, empty=empty)
    if tree.dependency:
        words = list(tree.words)
        words.insert(
            place, replace(new, head=abs(beside) or None, edge=_loose_relation(tree, form))
        )
        longer = reprojected(tree, words)
        return _with_spacing(pair, side, longer, spacing.after_adding(longer, new))
    order.insert(place, new.id)
    if node is not tree.root:
        return with_tree(pair, side, substituted(tree, {beside: [node, new]}, order))
    if isinstance(node, Word):
        raise ValueError(_NO_PARENT)
    root = replace(node, children=(*node.children, new))
    return with_tree(pair, side, substituted(tree, {beside: [root]}, order))


def delete_word(pair: Pair, side: Side, word_id: int) -> Pair:
    """Delete a word, and the phrases that hold nothing else. Its dependents go to its head.

    Those of a root go to the first of them that is no punctuation, which becomes the root.
    """
    tree = pair.tree(side)
    word = word_of(tree, word_id)
    heir, joined = word.head, spacing.after_deleting(tree, word)
    dependents = [other for other in tree.pronounced if other.head == word_id]
    if tree.dependency and heir is None and dependents:
        root = min(dependents, key=lambda other: not is_word(other.form))
        tree, heir = _in_place_of(tree, root, [replace(root, head=None, edge=word.edge)]), root.id
    return _with_spacing(pair, side, _without(tree, word, heir), joined)


def split_token(pair: Pair, side: Side, word_id: int, forms: Sequence[str]) -> Pair:
    """Split a word. The first part keeps its links. The others are its sisters or dependents."""
    tree = pair.tree(side)
    word = word_of(tree, word_id)
    if len(forms) < 2:
        raise ValueError("Put a space where the word is to be split.")
    for form in forms:
        _check_form(form)
    if word is tree.root:
        raise ValueError(_NO_PARENT)
    head = word.id if tree.dependency else None
    parts = [replace(word, form=forms[0], lemma="")]
    parts += [
        Word(new_id, word.label, form, "", _loose_relation(tree, form), head, word.empty)
        for new_id, form in zip(fresh_ids(pair, side), forms[1:], strict=False)
    ]
    ids = [part.id for part in parts]
    tokens = tuple(replace(t, words=_spliced(t.words, word_id, ids)) for t in tree.multiwords)
    joined = spacing.joined_words(tree)
    joined = joined - {word_id} | ({ids[-1]} if word_id in joined else set())
    if "".join(forms) == word.form and spacing.records_spacing(tree):
        joined.update(ids[:-1])
    new = replace(_in_place_of(tree, word, parts), multiwords=tokens)
    return _with_spacing(pair, side, new, joined)


def merge_tokens(pair: Pair, side: Side, word_id: int, form: str | None = None) -> Pair:
    """Join a word and the next into one, which has the links, edges and dependents of both."""
    tree = pair.tree(side)
    first = word_of(tree, word_id)
    second = next_word(tree, word_id)
    form = first.form + second.form if form is None else form
    _check_form(form)
    # Keeping the upper word of two keeps the heads free of cycles.
    upper = tree.dependency and -second.id in tree.nodes and tree.dominates(-second.id, first.id)
    kept, gone = (second, first) if upper else (first, second)
    merged = replace(kept, form=form, lemma="", empty=first.empty and second.empty)
    new = _without(_in_place_of(tree, kept, [merged]), gone, heir=kept.id)
    heirs = {gone.id: kept.id} | ({-gone.id: -kept.id} if tree.dependency else {})

    edges = (
        replace(e, parent=heirs.get(e.parent, e.parent), child=heirs.get(e.child, e.child))
        for e in tree.secondary_edges
    )
    tokens = [t for t in tree.multiwords if (first.id in t.words) == (second.id in t.words)]
    shorter = (replace(t, words=_spliced(t.words, gone.id, ())) for t in tokens)
    new = replace(
        new,
        secondary_edges=tuple(dict.fromkeys(e for e in edges if e.parent != e.child)),
        multiwords=tuple(t for t in shorter if len(t.words) > 1 or t in tree.multiwords),
    )
    joined = spacing.joined_words(tree)
    last = first if second.empty else second
    joined = joined - {kept.id} | ({kept.id} if last.id in joined else set())
    return _with_spacing(_inherited(pair, side, heirs), side, new, joined)


def next_word(tree: Tree, word_id: int) -> Word:
    """The word that `merge_tokens` joins this one to."""
    word = word_of(tree, word_id)
    if word is tree.words[-1]:
        raise ValueError(f"There is no word after “{word.form}” to merge it with.")
    return tree.words[tree.words.index(word) + 1]


def _loose_relation(tree: Tree, form: str) -> str:
    """A new word's relation: UD's for an unspecified one, where the tree has UD's kind of root."""
    if not (tree.dependency and any(word.edge == "root" for word in tree.words)):
        return ""
    return "dep" if is_word(form) else "punct"


def _with_spacing(pair: Pair, side: Side, tree: Tree, joined: set[int]) -> Pair:
    pair = with_tree(pair, side, tree)
    return with_tree(pair, side, spacing.respaced(pair.tree(side), joined))


def _check_form(form: str) -> None:
    if not form.strip():
        raise ValueError("A word cannot be empty.")
    if "\n" in form or "\r" in form:
        raise ValueError("A word cannot hold a line break.")


def _spliced(ids: Sequence[int], old: int, new: Sequence[int]) -> tuple[int, ...]:
    return tuple(n for one in ids for n in (new if one == old else [one]))


def _in_place_of(tree: Tree, word: Word, new: Sequence[Word]) -> Tree:
    if tree.dependency:
        return reprojected(tree, [n for w in tree.words for n in (new if w.id == word.id else [w])])
    order = _spliced(word_ids(tree), word.id, [part.id for part in new])
    return substituted(tree, {word.id: new}, order)


def _without(tree: Tree, word: Word, heir: int | None) -> Tree:
    if not tree.dependency:
        return _in_place_of(tree, word, [])
    others = (other for other in tree.words if other.id != word.id)
    return reprojected(tree, [replace(w, head=heir) if w.head == word.id else w for w in others])


def _inherited(pair: Pair, side: Side, heirs: dict[int, int]) -> Pair:
    """Move links and removed links to the heirs of their nodes. The user's decisions prevail."""

    def moved(ends: Ends) -> Ends:
        source, target = ends
        if side is Side.SOURCE:
            return heirs.get(source, source), target
        return source, heirs.get(target, target)

    links: dict[Ends | int, Link] = {}
    for place, link in enumerate(pair.links):
        source, target = ends = moved(link.ends)
        # Only links at an heir can have become one. A remark, of confidence 0, is never a double.
        at_heir = (source if side is Side.SOURCE else target) in heirs.values()
        key = ends if at_heir and link.confidence else place
        if key not in links or link.origin is Origin.USER:
            links[key] = replace(link, source=source, target=target)
    removed = frozenset(map(moved, pair.removed)) - {link.ends for link in links.values()}
    return replace(pair, links=tuple(links.values()), removed=removed)

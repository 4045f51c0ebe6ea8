"""CoNLL-U, the format of Universal Dependencies. Words are numbered afresh on writing."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence

from dotgui.corpus import Multiword, Tree, Word
from dotgui.formats.conll.reader import COLUMNS, SENTENCE_ID, has_rows, read_trees, refines
from dotgui.formats.conll.writer import cells, headed_words, one_line, row, shared_losses
from dotgui.formats.export_losses import Detail, counted, detail_losses

__all__ = ["read_trees", "recognises", "tree_losses", "write_trees"]

_TEXT = re.compile(r"text\s*=(.*)")
_KEPT_ATTRIBUTES = ("xpos", "feats", "morph", "head", "deps", "misc")


def recognises(text: str) -> bool:
    return has_rows(text)


def write_trees(trees: Sequence[Tree]) -> str:
    return "".join(map(_sentence, trees))


def tree_losses(trees: Sequence[Tree]) -> list[str]:
    counts = {
        "secondary edges of phrase trees": sum(
            bool(tree.secondary_edges) for tree in trees if not tree.dependency
        ),
        "multiword tokens whose words stand apart": sum(
            len(_tokens(tree)) < len(tree.multiwords) for tree in trees
        ),
        "text comments that differ from the words, which are written anew": sum(
            any(_is_stale(comment, tree) for comment in tree.comments) for tree in trees
        ),
    }
    return [
        *shared_losses(trees, _KEPT_ATTRIBUTES),
        *counted(counts, "tree"),
        *detail_losses(trees, ~Detail.TREE_ATTRIBUTES),
    ]


def _sentence(tree: Tree) -> str:
    words = headed_words(tree)
    places: dict[int | None, tuple[int, int]] = {}
    place = 0, 0
    for word in words:
        place = places[word.id] = (place[0], place[1] + 1) if word.empty else (place[0] + 1, 0)
    enhanced, tokens = _enhanced(tree, words, places), _tokens(tree)
    lines = [f"# {one_line(comment)}".rstrip() + "\n" for comment in _comments(tree)]
    for word in words:
        if token := tokens.get(word.id):
            span = f"{places[word.id][0]}-{places[token.words[-1]][0]}"
            given = dict(token.attributes)
            lines.append(row([span, token.form, *(given.get(name, "") for name in COLUMNS[2:])]))
        first = cells(word, _number(places[word.id]), _number(places.get(word.head, (0, 0))))
        lines.append(
            row([*first, enhanced.get(word.id, ""), dict(word.attributes).get("misc", "")])
        )
    return "".join(lines) + "\n"


def _number(place: tuple[int, int]) -> str:
    return f"{place[0]}.{place[1]}" if place[1] else str(place[0])


def _enhanced(
    tree: Tree, words: Sequence[Word], places: Mapping[int | None, tuple[int, int]]
) -> dict[int, str]:
    """The DEPS column. A word that edits left without an enhanced head gets its basic one."""
    if not tree.dependency:
        return {}
    if not tree.secondary_edges and not any("deps" in dict(word.attributes) for word in words):
        return {}
    arcs: defaultdict[int, set[tuple[tuple[int, int], str]]] = defaultdict(set)
    for edge in tree.secondary_edges:
        arcs[abs(edge.child)].add((places.get(abs(edge.parent), (0, 0)), edge.label))
    for word in words:
        own = dict(word.attributes).get("deps")
        if own != "_" and (own is not None or not arcs[word.id]):
            label = own if own is not None and refines(own, word.edge) else word.edge or "dep"
            arcs[word.id].add((places.get(word.head, (0, 0)), label))
    return {
        word_id: "|".join(f"{_number(head)}:{label}" for head, label in sorted(found))
        for word_id, found in arcs.items()
    }


def _tokens(tree: Tree) -> dict[int, Multiword]:
    """The multiword tokens that a range of numbers can name, by their first words."""
    if not tree.multiwords:
        return {}
    order = tuple(word.id for word in tree.pronounced)
    starts = {word_id: start for start, word_id in enumerate(order)}
    return {
        token.words[0]: token
        for token in tree.multiwords
        if order[starts.get(token.words[0], 0) :][: len(token.words)] == token.words
    }


def _comments(tree: Tree) -> list[str]:
    comments = [f"text = {_text(tree)}" if _is_stale(c, tree) else c for c in tree.comments]
    named = next((n for n, comment in enumerate(comments) if SENTENCE_ID.match(comment)), None)
    if tree.id and named is None:
        comments.insert(0, f"sent_id = {tree.id}")
    elif tree.id and named is not None:
        comments[named] = f"sent_id = {tree.id}"
    return comments


def _is_stale(comment: str, tree: Tree) -> bool:
    text = _TEXT.match(comment)
    return text is not None and "".join(text[1].split()) != "".join(_text(tree).split())


def _text(tree: Tree) -> str:
    tokens = _tokens(tree)
    inner = {word_id for token in tokens.values() for word_id in token.words[1:]}
    written = (tokens.get(w.id, w) for w in tree.pronounced if w.id not in inner)
    return "".join(
        token.form + " " * ("SpaceAfter=No" not in dict(token.attributes).get("misc", ""))
        for token in written
    ).rstrip()

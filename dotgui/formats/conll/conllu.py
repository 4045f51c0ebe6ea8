"""CoNLL-U, the format of Universal Dependencies. Words are numbered afresh on writing."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from dotgui.corpus import Multiword, Tree, Word
from dotgui.formats.conll import reader, ud
from dotgui.formats.conll.columns import ARGUMENT, COLUMNS, has_rows
from dotgui.formats.conll.reader import refines
from dotgui.formats.conll.writer import (
    cells,
    further_columns,
    headed_words,
    one_line,
    row,
    shared_losses,
)
from dotgui.formats.damage import Damage
from dotgui.formats.export_losses import Detail, counted, detail_losses
from dotgui.formats.text.files import TextFile
from dotgui.formats.text.packing import extension
from dotgui.progress import Progress

_KEPT_ATTRIBUTES = ("xpos", "feats", "morph", "head", "deps", "misc")


def recognises(text: str) -> bool:
    return has_rows(text)


def read_trees(file: TextFile, progress: Progress) -> list[Tree | Damage]:
    """The trees, marked as they were read if writing would otherwise mend them."""
    entries = reader.read_trees(file, progress)
    trees = [entry for entry in entries if isinstance(entry, Tree)]
    if extension(file.path) in (".conll", ".conllx") or ud.seem_valid(trees):
        return entries
    return [
        replace(e, attributes=((ud.AS_READ, ud.fingerprint(e)),)) if isinstance(e, Tree) else e
        for e in entries
    ]


def write_trees(trees: Sequence[Tree]) -> str:
    return "".join(text_of(sentence, COLUMNS) for sentence in _valid_sentences(trees))


def tree_losses(trees: Sequence[Tree]) -> list[str]:
    changes = Counter(change for s in _valid_sentences(trees) for change in sorted(s.changes))
    return [*structure_losses(trees), *counted(changes, "tree")]


def structure_losses(trees: Sequence[Tree]) -> list[str]:
    counts = {
        "secondary edges of phrase trees": sum(
            bool(tree.secondary_edges) for tree in trees if not tree.dependency
        ),
        "multiword tokens whose words stand apart": sum(
            len(_tokens(tree)) < len(tree.multiwords) for tree in trees
        ),
    }
    return [
        *shared_losses(trees, (*_KEPT_ATTRIBUTES, *further_columns(trees))),
        *counted(counts, "tree"),
        *detail_losses(trees, ~Detail.TREE_ATTRIBUTES),
    ]


def text_of(sentence: ud.Sentence, columns: Sequence[str]) -> str:
    lines = [f"# {one_line(comment)}".rstrip() + "\n" for comment in sentence.comments]
    lines += [row([given.get(name, "") for name in columns]) for given in sentence.rows]
    return "".join(lines) + "\n"


def sentence_of(tree: Tree) -> ud.Sentence:
    """The tree's comments and rows, which have a cell for each further column too."""
    words = headed_words(tree)
    places: dict[int | None, tuple[int, int]] = {}
    place = 0, 0
    for word in words:
        place = places[word.id] = (place[0], place[1] + 1) if word.empty else (place[0] + 1, 0)
    enhanced, tokens = _enhanced(tree, words, places), _tokens(tree)
    blank, rows = dict.fromkeys(COLUMNS, ""), []
    for word in words:
        if token := tokens.get(word.id):
            span = f"{places[word.id][0]}-{places[token.words[-1]][0]}"
            rows.append(blank | dict(token.attributes) | {"id": span, "form": token.form})
        first = cells(word, _number(places[word.id]), _number(places.get(word.head, (0, 0))))
        given = blank | dict(word.attributes) | {"deps": enhanced.get(word.id, "")}
        given.update(zip(COLUMNS, first, strict=False))
        rows.append(given)
    comments = list(tree.comments)
    if tree.id:
        named = next((n for n, text in enumerate(comments) if ud.SENTENCE_ID.match(text)), None)
        if named is None:
            comments.insert(0, f"sent_id = {tree.id}")
        else:
            comments[named] = f"sent_id = {tree.id}"
    return ud.Sentence(comments, rows)


def _valid_sentences(trees: Sequence[Tree]) -> list[ud.Sentence]:
    sentences, further = list(map(sentence_of, trees)), further_columns(trees)
    for sentence, tree in zip(sentences, trees, strict=True):
        numbers = (
            {str(word.id): str(n) for n, word in enumerate(tree.pronounced, 1)} if further else {}
        )
        for given in sentence.rows:
            for name in further:
                if given.get(name, "") not in ("", "*"):
                    key, value = name, given[name]
                    if name.startswith(ARGUMENT):
                        key = ARGUMENT + numbers.get(name.removeprefix(ARGUMENT), "0")
                    ud.add_misc(given, key, numbers.get(value, "0") if name == "PHEAD" else value)
    ud.make_valid(sentences, trees)
    return sentences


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

"""A treebank file of Penn or linked brackets, with its banners and comments."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path

from dotgui.corpus import Tree, Word
from dotgui.corpus.headers import annotations
from dotgui.corpus.surface import with_words
from dotgui.formats.damage import Damage
from dotgui.formats.errors import FormatError
from dotgui.formats.export_losses import Detail, detail_losses, tree_tally
from dotgui.formats.penn import brackets, dialects, historical
from dotgui.formats.penn.brackets import TRACE_LABEL, IndexedTree, format_indexed, writable_form
from dotgui.formats.penn.splitting import Passage, comment_text, has_trees, passages, separate_trees
from dotgui.formats.text.files import TextFile
from dotgui.progress import Progress

COMMENT_AFTER = "comment after"


def recognises(text: str) -> bool:
    return has_trees(text)


def read_trees(file: TextFile, progress: Progress) -> list[Tree | Damage]:
    entries = read_indexed(file, progress)
    return [entry if isinstance(entry, Damage) else entry.tree for entry in entries]


def read_indexed(
    file: TextFile, progress: Progress, *, mark_spelling: bool = False
) -> list[IndexedTree | Damage]:
    """The trees, with the link indices that their labels bear."""
    text = dialects.with_brackets_protected(file.text)
    # Linked brackets are ours, and are always written in our own way.
    marks = mark_spelling and not re.search("@[0-9]", text) and not dialects.is_plain(text)
    spelling = dialects.OWN if text == file.text else dialects.BARE
    entries: list[IndexedTree | Damage] = []
    lines, activity = file.text.count("\n") + 2, f"Reading {file.path.name}"
    old_style = historical.is_historical(file)
    lemmas = old_style and historical.has_lemmas(file.text)
    for passage in passages(text):
        if not passage.text:
            if entries:
                entries[-1] = _with_last_comments(entries[-1], passage.comments)
            continue
        for entry in _read_passage(passage, file.path):
            if len(entries) % 100 == 0:
                progress(activity, entry.line or 0, lines)
            if old_style and isinstance(entry, IndexedTree):
                entry = replace(entry, tree=historical.interpreted(entry.tree, lemmas))
            if marks and isinstance(entry, IndexedTree) and not dialects.is_plain(passage.text):
                attributes = (*entry.tree.attributes, spelling)
                entry = replace(entry, tree=replace(entry.tree, attributes=attributes))
            entries.append(entry)
    return entries


def write_trees(trees: Sequence[Tree]) -> str:
    return "".join([tree_text(tree, {}) for tree in trees])


def tree_text(tree: Tree, indices: Mapping[int, Sequence[int | str]]) -> str:
    """One tree on a line, among its comments."""
    line = format_indexed(historical.as_written(tree), indices)
    bare = dialects.BARE in tree.attributes and not indices
    text = commented(tree, dialects.without_protection(line) if bare else line)
    # CorpusSearch needs a blank line after each tree.
    return text + "\n" * historical.has_id(tree)


def commented(tree: Tree, line: str) -> str:
    after = "".join(comment_text(value) for name, value in tree.attributes if name == COMMENT_AFTER)
    return f"{''.join(map(comment_text, tree.comments))}{line}\n{after}"


def as_read_back(trees: Sequence[Tree], path: Path) -> list[Tree]:
    """The trees with the words unpronounced that will be read so from their brackets at `path`."""
    silent = historical.is_silent if historical.is_named_so(path) else _silence_test(trees)
    return [
        replace(tree, root=with_words(tree.root, lambda word: replace(word, empty=silent(word))))
        for tree in trees
    ]


def tree_losses(trees: Sequence[Tree], keeps: Detail = Detail.NOTHING) -> list[str]:
    def has_attributes(tree: Tree) -> bool:
        return any(
            a != historical.LEMMA_LEAVES and a[0] != COMMENT_AFTER
            for a in annotations(tree.attributes)
        )

    written = list(map(historical.as_written, trees))
    return [
        *detail_losses(written, keeps | Detail.COMMENTS | Detail.TREE_ATTRIBUTES),
        *tree_tally(trees, {"sentence attributes": has_attributes}),
        *word_losses(trees, _silence_test(trees)),
    ]


def word_losses(trees: Sequence[Tree], silent: Callable[[Word], bool]) -> list[str]:
    """What no bracket notation holds of words. `silent` is how its reader tells a trace."""
    tests: dict[str, Callable[[Tree], bool]] = {
        "which words are unpronounced": lambda tree: any(w.empty != silent(w) for w in tree.words),
        "empty words and line breaks in words": lambda tree: any(
            writable_form(word.form) != word.form for word in tree.words
        ),
    }
    return tree_tally(trees, tests)


def _silence_test(trees: Sequence[Tree]) -> Callable[[Word], bool]:
    """Which words a reader of these trees' brackets takes to be unpronounced."""
    if any(map(historical.has_id, trees)):
        return historical.is_silent
    return lambda word: word.label.upper() == TRACE_LABEL


def _read_passage(passage: Passage, path: Path) -> Iterator[IndexedTree | Damage]:
    entry = _one_tree(passage, path)
    if isinstance(entry, IndexedTree):
        yield entry
    else:
        yield from (_one_tree(part, path) for part in separate_trees(passage))


def _one_tree(passage: Passage, path: Path) -> IndexedTree | Damage:
    try:
        first, *others = islice(brackets.read_trees(passage.text, path, passage.line), 2)
    except FormatError as error:
        line, cause = error.line, error.cause
    else:
        if not others:
            if passage.comments:
                return replace(first, tree=replace(first.tree, comments=passage.comments))
            return first
        line, cause = others[0].line, "the tree ends early: there is a closing bracket too many"
    text = "".join(map(comment_text, passage.comments)) + passage.text + "\n"
    return Damage(path, line, cause, text)


def _with_last_comments(
    entry: IndexedTree | Damage, comments: Sequence[str]
) -> IndexedTree | Damage:
    if isinstance(entry, Damage):
        return replace(entry, text=entry.text + "".join(map(comment_text, comments)))
    attributes = (*entry.tree.attributes, *((COMMENT_AFTER, comment) for comment in comments))
    return replace(entry, tree=replace(entry.tree, attributes=attributes))

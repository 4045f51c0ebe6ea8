"""Keeps CoNLL-U's ``SpaceAfter=No`` true to the text while words are edited."""

from collections.abc import Set
from dataclasses import replace

from dotgui.corpus.surface import with_words
from dotgui.corpus.tree import Attributes, Tree, Word, is_word

NO_SPACE = "SpaceAfter=No"


def joined_words(tree: Tree) -> set[int]:
    """The words after which the text has no space. A multiword token's last word stands for it."""
    joined = {word.id for word in tree.words if _is_joined(word.attributes)}
    return joined | {t.words[-1] for t in tree.multiwords if _is_joined(t.attributes)}


def records_spacing(tree: Tree) -> bool:
    has_text = any(comment.replace(" ", "").startswith("text=") for comment in tree.comments)
    return has_text or bool(joined_words(tree))


def respaced(tree: Tree, joined: Set[int]) -> Tree:
    """The tree whose text has no space after just the words in `joined`."""
    inner = {word for token in tree.multiwords for word in token.words}

    def spaced(word: Word) -> Word:
        wanted = word.id in joined and word.id not in inner and not word.empty
        attributes = _with_space(word.attributes, wanted)
        return word if attributes is word.attributes else replace(word, attributes=attributes)

    tokens = (
        replace(token, attributes=_with_space(token.attributes, token.words[-1] in joined))
        for token in tree.multiwords
    )
    return replace(tree, root=with_words(tree.root, spaced), multiwords=tuple(tokens))


def after_deleting(tree: Tree, word: Word) -> set[int]:
    """A mark that clung to the deleted word clings to the one before. Words never come to touch."""
    joined, (before, after) = joined_words(tree), _neighbours(tree, word)
    if before and not word.empty:
        closes = word.id in joined and after is not None and not is_word(after.form)
        opens = before.id in joined and not is_word(before.form) and is_word(word.form)
        joined = joined | {before.id} if closes or (opens and after) else joined - {before.id}
    return joined


def after_adding(tree: Tree, new: Word) -> set[int]:
    """A word that was put between a word and its closing mark takes that mark over."""
    joined, (before, after) = joined_words(tree), _neighbours(tree, new)
    if before and before.id in joined and not new.empty:
        if after and not is_word(after.form):
            joined.add(new.id)
        if is_word(before.form) and is_word(new.form):
            joined.remove(before.id)
    return joined


def _neighbours(tree: Tree, word: Word) -> tuple[Word | None, Word | None]:
    words = [None, *(w for w in tree.words if w.id == word.id or not w.empty), None]
    place = next(n for n, other in enumerate(words) if other and other.id == word.id)
    return words[place - 1], words[place + 1]


def _is_joined(attributes: Attributes) -> bool:
    return NO_SPACE in dict(attributes).get("misc", "").split("|")


def _with_space(attributes: Attributes, joined: bool) -> Attributes:
    if _is_joined(attributes) == joined:
        return attributes
    given = dict(attributes)
    items = [i for i in given.get("misc", "").split("|") if i and not i.startswith("Space")]
    items += [i for i in given.get("misc", "").split("|") if i.startswith("SpacesBefore")]
    given["misc"] = "|".join([*items, *[NO_SPACE] * joined])
    return tuple((name, value) for name, value in given.items() if value or name != "misc")

"""disco-dop's discbracket: brackets whose words bear their positions, so that branches may cross.

``(S (VP (VB 0=wake) (RP 2=up)) (PRP 1=her))``
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from dotgui.corpus import Tree, leaves
from dotgui.corpus.surface import ordered_tree, with_words
from dotgui.formats.damage import Damage
from dotgui.formats.export_losses import Detail, tree_tally
from dotgui.formats.penn import format as penn
from dotgui.formats.penn.brackets import format_tree, writable_form
from dotgui.formats.text.files import TextFile
from dotgui.progress import Progress

_LEAF = re.compile(r"(?<=\s)((?:[^\s()\\]|\\.)++)\s*+\)", re.ASCII)
_PLACED = re.compile(r"([0-9]{1,9})=(.*)", re.DOTALL)


def recognises(text: str) -> bool:
    forms = _LEAF.findall(text[: 2**14])
    return penn.recognises(text) and 2 * sum(bool(_PLACED.match(f)) for f in forms) > len(forms)


def read_trees(file: TextFile, progress: Progress) -> list[Tree | Damage]:
    trees: list[Tree | Damage] = []
    for entry in penn.read_indexed(file, progress):
        if isinstance(entry, Damage):
            trees.append(entry)
            continue
        try:
            trees.append(_ordered(entry.tree))
        except ValueError as error:
            trees.append(Damage(file.path, entry.line, str(error), penn.write_trees([entry.tree])))
    return trees


def write_trees(trees: Sequence[Tree]) -> str:
    return "".join(map(_text, trees))


def tree_losses(trees: Sequence[Tree]) -> list[str]:
    def has_attributes(tree: Tree) -> bool:
        return any(name != penn.COMMENT_AFTER for name, _ in tree.attributes)

    # Without the attribute that would have brackets join words to their lemmas.
    bare = [replace(tree, attributes=()) for tree in trees]
    attributes = tree_tally(trees, {"sentence attributes": has_attributes})
    return penn.tree_losses(bare, Detail.CROSSING) + attributes


def _text(tree: Tree) -> str:
    places = {word.id: place for place, word in enumerate(tree.words)}
    root = with_words(
        tree.root, lambda word: replace(word, form=f"{places[word.id]}={writable_form(word.form)}")
    )
    return penn.commented(tree, format_tree(Tree(root)))


def _ordered(tree: Tree) -> Tree:
    places: dict[int, int] = {}
    words = leaves(tree.root)
    for word in words:
        placed = _PLACED.fullmatch(word.form)
        if not placed or not placed[2]:
            raise ValueError(f"“{word.form[:40]}” is not a position and a word, as in 0=word")
        if places.setdefault(int(placed[1]), word.id) != word.id:
            raise ValueError(f"two words have the position {placed[1]}")
    if missing := set(range(len(words))) - places.keys():
        raise ValueError(f"no word has the position {min(missing)}")
    root = with_words(tree.root, lambda word: replace(word, form=word.form.partition("=")[2]))
    ordered = ordered_tree(root, [places[place] for place in range(len(words))])
    return replace(tree, root=ordered.root, order=ordered.order)

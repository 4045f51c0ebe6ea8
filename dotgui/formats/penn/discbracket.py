"""disco-dop's discbracket: brackets whose words bear their positions, so that branches may cross.

``(S (VP (VB 0=wake) (RP 2=up)) (PRP 1=her))``

In the older form the leaves are positions alone, and the sentence follows after a tab.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from dotgui.corpus import Tree, Word, leaves
from dotgui.corpus.headers import LAYOUT, annotations
from dotgui.corpus.surface import ordered_tree, with_words
from dotgui.formats.damage import Damage
from dotgui.formats.export_losses import Detail, tree_tally
from dotgui.formats.penn import format as penn
from dotgui.formats.penn.brackets import format_tree, writable_form
from dotgui.formats.text.files import TextFile
from dotgui.progress import Progress

_LEAF = re.compile(r"(?<=\s)((?:[^\s()\\]|\\.)++)\s*+\)", re.ASCII)
_PLACED = re.compile(r"([0-9]{1,9})=(.*)", re.DOTALL)
_TABBED = re.compile(r"^(\([^\t\n]*\)) *\t(?![\t ]*\()(.*\S)", re.MULTILINE)
_OLDER = re.compile(r"^(\((?:[^\t\n]*? [0-9]{1,9}\))\)*) *\t(.*\S)", re.MULTILINE)
_OLDER_FORM = (f"{LAYOUT}discbracket", "older")
_REMARK = "comment"


def recognises(text: str) -> bool:
    start = text[: 2**14]
    if (older := _OLDER.search(text, 0, 2**17)) and _is_older(older[1]):
        return True
    forms = _LEAF.findall(start)
    return penn.recognises(text) and 2 * sum(bool(_PLACED.match(f)) for f in forms) > len(forms)


def read_trees(file: TextFile, progress: Progress) -> list[Tree | Damage]:
    trees: list[Tree | Damage] = []
    lines, after = file.text.split("\n"), {}
    for number, line in enumerate(lines, 1):
        older = _OLDER.match(line)
        if found := older if older and _is_older(older[1]) else _TABBED.match(line):
            lines[number - 1], after[number] = found[1], found[2]
    for entry in penn.read_indexed(replace(file, text="\n".join(lines)), progress):
        rest = after.get(entry.line or 0, "")
        try:
            read = entry if isinstance(entry, Damage) else _ordered(_with_rest(entry.tree, rest))
        except ValueError as error:
            assert not isinstance(entry, Damage)
            read = Damage(file.path, entry.line, str(error), penn.write_trees([entry.tree]))
        if isinstance(read, Damage) and rest:
            read = replace(read, text=f"{read.text.rstrip()}\t{rest}\n")
        trees.append(read)
    return trees


def _is_older(brackets: str) -> bool:
    forms = _LEAF.findall(brackets)
    return bool(forms) and all(form.isascii() and form.isdigit() for form in forms)


def _with_rest(tree: Tree, rest: str) -> Tree:
    """The tree with what follows its tab: the words, in the older form, and any comment."""
    forms = [word.form for word in leaves(tree.root)]
    if rest and all(re.fullmatch("[0-9]{1,9}", form) for form in forms):
        sentence, _, rest = rest.partition("\t")
        words, first = sentence.split(), min(1, *map(int, forms))
        if len(words) != len(forms) or max(map(int, forms)) - first >= len(words):
            raise ValueError(
                f"the tree's positions are not those of the {len(words)} words after it"
            )

        def placed(word: Word) -> Word:
            return replace(word, form=f"{int(word.form) - first}={words[int(word.form) - first]}")

        attributes = (*tree.attributes, _OLDER_FORM)
        tree = replace(tree, root=with_words(tree.root, placed), attributes=attributes)
    return replace(tree, attributes=(*tree.attributes, (_REMARK, rest))) if rest else tree


def write_trees(trees: Sequence[Tree]) -> str:
    return "".join(map(_text, trees))


def tree_losses(trees: Sequence[Tree]) -> list[str]:
    def has_attributes(tree: Tree) -> bool:
        return any(
            name not in (penn.COMMENT_AFTER, _REMARK) for name, _ in annotations(tree.attributes)
        )

    # Without the attribute that would have brackets join words to their lemmas.
    bare = [replace(tree, attributes=()) for tree in trees]
    attributes = tree_tally(trees, {"sentence attributes": has_attributes})
    return penn.tree_losses(bare, Detail.CROSSING) + attributes


def _text(tree: Tree) -> str:
    places = {word.id: place for place, word in enumerate(tree.words)}
    forms = [word.form for word in tree.words]
    older = _OLDER_FORM in tree.attributes and " ".join(forms).split() == forms

    def placed(word: Word) -> Word:
        return replace(
            word, form=f"{places[word.id]}" + f"={writable_form(word.form)}" * (not older)
        )

    fields = [format_tree(Tree(with_words(tree.root, placed))), *[" ".join(forms)] * older]
    remark = re.sub(r"[\r\n]", " ", dict(tree.attributes).get(_REMARK, "")).strip()
    fields += [f"# {remark}" if remark.startswith("(") else remark] * bool(remark)
    return penn.commented(tree, "\t".join(fields))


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

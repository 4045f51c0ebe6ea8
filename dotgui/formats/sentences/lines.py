"""One side as a text with a sentence a line, perhaps after an id or within tags."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from dotgui.corpus import Tree
from dotgui.corpus.headers import LAYOUT
from dotgui.corpus.sentences import flat_tree, is_flat
from dotgui.formats.damage import Damage
from dotgui.formats.export_losses import Detail, detail_losses, tree_tally
from dotgui.formats.limits import MAX_NODES, TOO_LARGE
from dotgui.formats.text.files import TextFile, remark
from dotgui.progress import Progress

TAGS = f"{LAYOUT}line"
"""What stood before a sentence on its line, a line break, and what stood after it."""

_TAGGED = re.compile(r"(\s*<(?:s|seg|sentence|sent)\b([^<>]*)>\s*)(.*?)(</[a-z]+>\s*)?", re.I)
_NAME = re.compile(r"""\b(?:snum|id|n|num)\s*=\s*["']?([^\s"'>]+)""", re.IGNORECASE)
_TAG_ALONE = re.compile(r"\s*(?:</?[A-Za-z][\w:-]*(?:\s[^<>]*)?/?>\s*)+")
_TABBED_ID = re.compile(r"\s*([^\s]*[0-9][^\s]*) *\t\s*")
_NUMBER = re.compile(r"\s*[(\[]?([0-9]{1,9})[.):\]]?\s+(?=\S)")
_TOKEN = re.compile(r"[^ \t\n\r\f\v]+")


class SentenceLine(NamedTuple):
    number: int
    text: str
    id: str = ""
    around: str = ""
    """The value of `TAGS`, if anything stood around the sentence."""


def sentence_lines(file: TextFile) -> list[SentenceLine]:
    """The lines up to the last sentence, with the empty ones, but for those of tags alone."""
    lines = list(enumerate(file.text.rstrip().split("\n"), 1))
    tagged = [_TAGGED.fullmatch(line) for _, line in lines]
    markup = [bool(_TAG_ALONE.fullmatch(line)) for _, line in lines]
    if not any(tagged) and not any(markup):
        return _without_ids(lines, file)
    remark(file.path, "its tags were not taken for words")
    read = []
    for (number, line), tags, is_markup in zip(lines, tagged, markup, strict=True):
        if tags and (tags[3] or tags[4]):
            name, text = _NAME.search(tags[2]), tags[3].rstrip()
            around = f"{tags[1]}\n{line[tags.end(1) + len(text) :]}"
            read.append(SentenceLine(number, text, name[1] if name else "", around))
        elif not is_markup and (line.strip() or not any(tagged)):
            read.append(SentenceLine(number, line))
    return read


def tokens_of(text: str) -> list[str]:
    """As aligners cut a line: a no-break space inside a token does not part it.

    A line that has no other spaces has been through a word processor, and is cut at those.
    """
    tokens = _TOKEN.findall(text.strip())
    return tokens if tokens[1:] else text.split()


def tree_of(line: SentenceLine) -> Tree:
    attributes = ((TAGS, line.around),) if line.around else ()
    return replace(flat_tree(tokens_of(line.text)), id=line.id, attributes=attributes)


def written_tokens(tree: Tree) -> list[str]:
    """The pronounced words, each as one token, so that links keep their positions."""
    return ["_".join(_TOKEN.findall(word.form)) or "_" for word in tree.pronounced]


def recognises(text: str) -> bool:
    """Any text could be sentences, so this is what is left when no format recognises it."""
    return False


def read_trees(file: TextFile, progress: Progress) -> list[Tree | Damage]:
    return [read_tree(file, line) for line in sentence_lines(file) if line.text.strip()]


def read_tree(file: TextFile, line: SentenceLine) -> Tree | Damage:
    if len(line.text) > MAX_NODES and len(tokens_of(line.text)) >= MAX_NODES:
        return Damage(file.path, line.number, TOO_LARGE, f"{line.text}\n")
    return tree_of(line)


def write_trees(trees: Sequence[Tree]) -> str:
    def line(tree: Tree) -> str:
        before, _, after = dict(tree.attributes).get(TAGS, "").partition("\n")
        return f"{before}{' '.join(written_tokens(tree))}{after}\n"

    return "".join(map(line, trees))


def tree_losses(trees: Sequence[Tree], keeps_tags: bool = True) -> list[str]:
    tests = {
        "the trees and tags, whose words are kept": lambda tree: not is_flat(tree),
        "spaces in words, which become “_”": lambda tree: (
            written_tokens(tree) != [word.form for word in tree.pronounced]
        ),
        "sentence ids": lambda tree: tree.id and not (keeps_tags and TAGS in dict(tree.attributes)),
    }
    flat = list(filter(is_flat, trees))
    return tree_tally(trees, tests) + detail_losses(flat, Detail.TREE_IDS)


def _without_ids(lines: Sequence[tuple[int, str]], file: TextFile) -> list[SentenceLine]:
    """Ids are codes before a tab, or numbers that count up, and every sentence has one."""
    filled = [(number, line) for number, line in lines if line.strip()]
    for pattern in (_TABBED_ID, _NUMBER):
        found = {number: match for number, line in filled if (match := pattern.match(line))}
        names = [match[1] for match in found.values()]
        if not filled or len(set(names)) < len(filled):
            continue
        if pattern is _NUMBER:
            numbers, marked = list(map(int, names)), not found[filled[0][0]][0].strip().isdigit()
            counting = numbers == list(range(numbers[0], numbers[0] + len(numbers)))
            if not (counting and (marked or (len(numbers) > 1 and numbers[0] < 2) or numbers[3:])):
                continue
        remark(file.path, f"the ids in front, such as “{names[0][:40]}”, were not taken for words")
        return [
            SentenceLine(number, line[match.end() :], match[1], f"{match[0]}\n")
            if (match := found.get(number))
            else SentenceLine(number, "")
            for number, line in lines
        ]
    return [SentenceLine(number, line) for number, line in lines]

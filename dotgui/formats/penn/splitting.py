"""Cuts a file of brackets into trees and comments, so that a bad tree spoils no other."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from dotgui.formats.limits import MAX_DEPTH, MAX_NODES

_BLOCK = r"/\*.*?\*/|/~\*.*?\*~/|<!--.*?-->"
_COMMENT = re.compile(r"\s*(?:[#%;]|//|\*x\*|<[/?!A-Za-z])")
_BLOCKS = re.compile(rf"(?s:{_BLOCK})")
_BLOCK_ENDS = {"/*": "*/", "/~*": "*~/", "<!--": "-->"}
BRACKET = re.compile(r"\\.|[()]")
_FIRST_TREE = re.compile(r"^([^\S\n]*+)\(", re.MULTILINE)
_NESTED = re.compile(r"^[^\S\n]*+\([^\s()]*+\s*+\([^\s()]*+[\s(]", re.MULTILINE)
_LABEL = re.compile(r"\s*\(\s*([^\s()@]*)")
_OPEN_AT_LINE_END = re.compile(r"\([^\s()]*+[ \t]*+\n\(")
_STRAY_SPACE = re.compile(r"(?m)^[ \t\xa0\u200b]++|(?<![\xa0\u200b])[\xa0\u200b]++(?=\()")
_SPACE = " \t\n\f\v"


class Passage(NamedTuple):
    """What should be one tree, with the comments before it. The last may be comments alone."""

    line: int
    text: str
    comments: tuple[str, ...]


def has_trees(text: str) -> bool:
    """Whether a tree starts a line, unlike a sentence that opens with an aside in brackets."""
    start = text[: 2**17]
    if _NESTED.search(start):
        return True
    lines = [
        line.strip() for line in _BLOCKS.sub("", start).split("\n") if not _COMMENT.match(line)
    ]
    trees = [line for line in lines if line[:1] == "(" and (line[-1] == ")" or _balance(line))]
    return bool(trees) and 2 * len(trees) >= sum(bool(line) and line[0] != ")" for line in lines)


def comment_text(comment: str) -> str:
    """The comment as lines that are read back as a comment."""
    if (block := _BLOCKS.match(comment)) and block.end() == len(comment):
        return f"{comment}\n"
    lines = comment.splitlines() or [""]
    return "".join(f"{line}\n" if _COMMENT.match(line) else f"# {line}\n" for line in lines)


def passages(text: str) -> Iterator[Passage]:
    """A line at the margin starts a tree, unless it is needed to close the one before."""
    if "\xa0" in text or "\u200b" in text:
        text = _STRAY_SPACE.sub(lambda run: " " * len(run[0].replace("\u200b", "")), text)
    first = _FIRST_TREE.search(text)
    margin = min(len(first[1]), 80) if first else 0
    chunks = re.split(rf"\n(?=[ \t]{{0,{margin}}}[^ \t\n])", text)
    balances = list(map(_balance, chunks))
    flush = 4 * len(_OPEN_AT_LINE_END.findall(text)) > balances.count(0) / 50 and (
        10 * balances.count(0) < 9 * len(chunks)
    )
    comments: list[str] = []
    line, at = 1, 0
    while at < len(chunks):
        if block_end := _block_end(chunks, at):
            end = block_end
        elif balances[at] > 0 and not _COMMENT.match(chunks[at]):
            end = _tree_end(chunks, balances, at, flush)
        else:
            end = at + 1
        taken = chunks[at:end]
        if not block_end:
            comments += [chunk.strip() for chunk in taken[1:] if _is_remark(chunk)]
            taken[1:] = ["\n" * c.count("\n") if _is_remark(c) else c for c in taken[1:]]
        for tree, remarks, row in _pieces("\n".join(taken), line):
            comments += remarks
            if tree:
                yield Passage(row, tree, tuple(comments))
                comments = []
        line += sum(chunk.count("\n") + 1 for chunk in taken)
        at = end
    if comments:
        yield Passage(line, "", tuple(comments))


def separate_trees(passage: Passage) -> list[Passage]:
    """The several trees and remarks of a passage whose brackets are in balance, else itself."""
    text, found, comments = passage.text, [], list(passage.comments)
    depth, done, line, start = 0, 0, passage.line, 0
    for bracket in BRACKET.finditer(text):
        if bracket[0] == "(":
            start = start if depth else bracket.start()
            depth += 1
        elif bracket[0] == ")":
            depth -= 1
            between = text[done:start]
            if depth < 0 or (depth == 0 and between.strip() and not _is_remark(between)):
                return [passage]
            if depth == 0:
                line += between.count("\n")
                comments += filter(None, [between.strip()])
                found.append(Passage(line, text[start : bracket.end()], tuple(comments)))
                line += found[-1].text.count("\n")
                done, comments = bracket.end(), []
    rest = text[done:]
    if depth or not found or (rest.strip() and not (_is_remark(rest) or rest[0] == "\t")):
        return [passage]
    if rest.strip():
        found[-1] = found[-1]._replace(comments=(*found[-1].comments, rest.strip()))
    return found


def _pieces(text: str, line: int) -> Iterator[tuple[str, list[str], int]]:
    """Take the comments off the front of `text`; what is left is a tree, or should be."""
    start = 0
    while start < len(text):
        if text[start] in _SPACE:
            line += text[start] == "\n"
            start += 1
            continue
        if text[start] != "(":
            block = _BLOCKS.match(text, start)
            end = block.end() if block else text.find("\n", start) + 1 or len(text)
            remark = text[start:end]
            if block or _COMMENT.match(remark) or not _has_brackets(remark):
                yield "", [remark.strip()], line
                line, start = line + remark.count("\n"), end
                continue
        yield text[start:].rstrip(_SPACE), [], line
        return


def _tree_end(chunks: Sequence[str], balances: Sequence[int], at: int, flush: bool) -> int:
    """The index after the last chunk of the tree that chunk `at` leaves open.

    In a `flush` file the inner lines of a tree are not indented.
    """
    root, depth, next_root = _label(chunks[at]), balances[at], None
    for end in range(at + 1, min(len(chunks), at + MAX_NODES)):
        if next_root is None and _label(chunks[end]) == root:
            next_root = end
        depth += balances[end]
        if (next_root and not (flush and root)) or depth > MAX_DEPTH:
            break
        if depth <= 0:
            return end + 1
    return (next_root or len(chunks)) if flush else at + 1


def _block_end(chunks: Sequence[str], at: int) -> int | None:
    """The index after the last chunk of a comment of several lines that starts at `at`."""
    if chunks[at][:1] != "(":
        for opening, closing in _BLOCK_ENDS.items():
            if chunks[at].lstrip().startswith(opening):
                ends = range(at, min(len(chunks), at + 1000))
                return next((end + 1 for end in ends if closing in chunks[end]), None)
    return None


def _balance(text: str) -> int:
    if "\\" in text:
        text = re.sub(r"\\.", "", text)
    return text.count("(") - text.count(")")


def _label(chunk: str) -> str | None:
    opening = _LABEL.match(chunk)
    return opening[1] if opening else None


def _is_remark(text: str) -> bool:
    return bool(_COMMENT.match(text)) and not _has_brackets(text)


def _has_brackets(text: str) -> bool:
    """Whether the text could be what is left of a tree, unlike a title with an aside."""
    return _balance(text) != 0 or "))" in text or text.count("(") > 1

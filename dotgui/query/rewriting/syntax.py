"""Reads a rule file. A rule is a pattern, an empty line, and then an operation a line."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from os import PathLike
from pathlib import Path

from dotgui.formats import FormatError
from dotgui.formats.samples import PREFIX
from dotgui.formats.text.files import read_text
from dotgui.query.errors import PatternError
from dotgui.query.pattern import Pattern
from dotgui.query.rewriting.operation_syntax import OPERATIONS, OperationReader
from dotgui.query.rewriting.operations import Operation
from dotgui.query.scanner import Scanner
from dotgui.query.syntax import read_pattern
from dotgui.resources import resource_path, shipped_folder

_ONCE = r"once\s*(?:%.*)?\Z"
_REVERSE = r"\[reverse\]\s*(?:%.*)?\Z"
_OPERATION = rf"[\[\s]*(?:if|{'|'.join(OPERATIONS)})\s+[^\s<>$.,:!?=&|\[]|{_ONCE}"


@dataclass(frozen=True)
class Rule:
    pattern: Pattern
    operations: tuple[Operation, ...]
    line: int
    """Where its pattern starts."""
    once: bool = False
    """Whether it applies at most once to each node, and not to those that it makes."""
    reverse: bool = False
    """Whether it stands after ``[reverse]``, among the rules that lead from target to source."""


@lru_cache(maxsize=8)
def parse_rules(text: str) -> tuple[Rule, ...]:
    """Raises `PatternError`."""
    text = re.sub(r"\r\n?", "\n", text.removeprefix("\ufeff"))
    rules, reverse = [], False
    for pattern, lines in _sections(text):
        if pattern.peek(_REVERSE) and not lines:
            reverse = True
        else:
            rules.append(_rule(pattern, lines, reverse))
    if not rules:
        raise PatternError(text, 0, "there is no rule: write a pattern and then its operations")
    return tuple(rules)


def shipped_rules() -> dict[str, Path]:
    """The rule files that come with dotgui, by names such as ``sample:questions``."""
    of_samples = sorted(shipped_folder("sample_corpora").glob("*/rules.tsurgeon"))
    others = sorted(resource_path("rules").glob("*.tsurgeon"))
    names = {path.parent.name: path for path in of_samples} | {path.stem: path for path in others}
    return {PREFIX + name: path for name, path in names.items()}


def rule_path(name: str | PathLike[str]) -> Path:
    """Raises FormatError for a ``sample:NAME`` that has no rules."""
    if not (isinstance(name, str) and name.startswith(PREFIX)):
        return Path(name)
    if name not in (shipped := shipped_rules()):
        raise FormatError(name, None, f"there are no such rules; choose from {', '.join(shipped)}")
    return shipped[name]


def read_rule_file(path: str | PathLike[str], encoding: str | None = None) -> str:
    """The text of a file, or of ``sample:NAME``, whose rules can be read. Raises FormatError."""
    text = read_text(rule_path(path), encoding).text
    try:
        parse_rules(text)
    except PatternError as error:
        cause = error.with_pointer().removeprefix(f"line {error.line}, ")
        raise FormatError(path, error.line, cause) from None
    return text


def _sections(text: str) -> Iterator[tuple[Scanner, list[Scanner]]]:
    """The text of each pattern, with the lines of its operations.

    As in Tsurgeon, empty lines may stand among the operations.
    """
    pattern, lines, after_gap = None, list[Scanner](), True
    for found in re.finditer(r"(?m)^.*$", text):
        line = Scanner(text, found.start(), found.end())
        if line.at_end:
            after_gap = after_gap or not found[0].strip()
            continue
        is_marker = pattern is not None and pattern.peek(_REVERSE)
        if pattern is None or is_marker or (lines and after_gap and not line.peek(_OPERATION)):
            if pattern:
                yield pattern, lines
            pattern, lines = line, []
        elif lines or after_gap or line.peek(_OPERATION):
            lines.append(line)
        else:
            pattern.end = line.end
        after_gap = False
    if pattern:
        yield pattern, lines


def _rule(scanner: Scanner, lines: list[Scanner], reverse: bool) -> Rule:
    start = scanner.next_position
    pattern = read_pattern(scanner)
    reader = OperationReader(pattern)
    operations = tuple(reader.line(line) for line in lines if not line.peek(_ONCE))
    if not operations:
        raise scanner.error("this pattern has no operations after it", start)
    number = scanner.text.count("\n", 0, start) + 1
    return Rule(pattern, operations, number, len(operations) < len(lines), reverse)

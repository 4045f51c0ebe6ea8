"""Steps through the text of a pattern or a rule, and knows where it is when something is wrong."""

import re

from dotgui.query.descriptions import Expression
from dotgui.query.errors import PatternError

QUOTED = r'"((?:\\.|[^"\\\n])*)"'
SLASHED = r"/((?:\\.|[^/\\\n])*)/"
NAME = r"\w+(?:-\w+)*"

_SPACE = re.compile(r"(?:\s+|%.*)*")


def unescaped(text: str) -> str:
    return re.sub(r"\\(.)", r"\1", text)


class Scanner:
    """Reads `text` from `position` up to `end`. A ``%`` between tokens starts a comment."""

    def __init__(self, text: str, position: int = 0, end: int | None = None) -> None:
        self.text, self.position = text, position
        self.end = len(text) if end is None else end

    @property
    def next_position(self) -> int:
        """Where the next token starts."""
        space = _SPACE.match(self.text, self.position, self.end)
        return space.end() if space else self.position

    @property
    def at_end(self) -> bool:
        return self.next_position == self.end

    def peek(self, token: str, *, tight: bool = False) -> re.Match[str] | None:
        """The match of a regular expression here. If it is `tight`, no space may come first."""
        start = self.position if tight else self.next_position
        return re.compile(token).match(self.text, start, self.end)

    def take(self, token: str, *, tight: bool = False) -> re.Match[str] | None:
        if found := self.peek(token, tight=tight):
            self.position = found.end()
        return found

    def expect(self, token: str, what: str) -> re.Match[str]:
        if found := self.take(token):
            return found
        raise self.missing(what)

    def expression(self, slashed: re.Match[str]) -> Expression:
        """The regular expression in the first group of a token."""
        try:
            return Expression(slashed[1])
        except ValueError as error:
            raise self.error(f"the regular expression is wrong: {error}", slashed.start()) from None

    def missing(self, what: str) -> PatternError:
        if found := self.peek(r"\S{1,20}"):
            return self.error(f"{what} should come here, not “{found[0]}”", found.start())
        return self.error(f"{what} is missing at the end", self.position)

    def error(self, cause: str, position: int) -> PatternError:
        return PatternError(self.text, position, cause)

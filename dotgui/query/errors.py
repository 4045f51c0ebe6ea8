"""What can go wrong with a pattern or a rule. ``str()`` of each is the message for the user."""


class QueryError(ValueError):
    """A pattern or a rule cannot be used. Nothing has been changed."""


class Runaway(QueryError):
    """A search or a rule was stopped, as it would take too long or never end."""


class PatternError(QueryError):
    """The text of a pattern or a rule cannot be read at `position`.

    >>> print(PatternError("NP <", 4, "a node is missing").with_pointer())
    column 5: a node is missing
      NP <
          ^
    """

    def __init__(self, text: str, position: int, cause: str) -> None:
        super().__init__(text, position, cause)
        self.text, self.position, self.cause = text, position, cause
        self.line = text.count("\n", 0, position) + 1
        self.column = position - text.rfind("\n", 0, position)

    @property
    def utf16_position(self) -> int:
        """The position as Qt's editors count it."""
        return len(self.text[: self.position].encode("utf-16-le", "replace")) // 2

    def __str__(self) -> str:
        line = f"line {self.line}, " if "\n" in self.text else ""
        return f"{line}column {self.column}: {self.cause}"

    def with_pointer(self) -> str:
        """The message, and under it the line at fault with a mark at the column."""
        line = self.text.split("\n")[self.line - 1].replace("\t", " ")
        return f"{self}\n  {line}\n  {'^':>{self.column}}"

"""Saying why an input has no answer: which words, which span."""

from collections.abc import Callable, Sequence

MAX_WORDS = 120
MAX_DEPENDENCY_WORDS = 300
"""Time grows with the cube of the length, but more slowly than for phrases."""


class NoParse(Exception):
    """The grammar cannot cover the input. The message is for the user."""


def check_length(words: int) -> None:
    if words == 0:
        raise NoParse("There is no sentence to transform.")
    if words > MAX_WORDS:
        raise NoParse(f"The sentence has {words} words, and the limit is {MAX_WORDS}.")


def check_parsable(words: int, phrases: bool = False) -> None:
    most = MAX_WORDS if phrases else MAX_DEPENDENCY_WORDS
    if not 0 < words <= most:
        raise NoParse(f"The sentence has {words} words, and the parser takes 1 to {most}.")


def quote(words: Sequence[str]) -> str:
    """Some words in quotation marks, with the middle left out if they are many."""
    if len(words) > 8:
        words = [*words[:4], "…", *words[-3:]]
    return f"“{' '.join(words)}”"


def unknown_words(words: Sequence[str]) -> str:
    distinct = [quote([word]) for word in dict.fromkeys(words)]
    return f"No pair has the word{'s' * (len(distinct) > 1)} {', '.join(distinct)} on this side."


def uncovered(words: Sequence[str], is_phrase: Callable[[int, int], bool]) -> str:
    """Show the longest phrases that were found, left to right, which no rule joins."""
    pieces, start = [], 0
    while start < len(words):
        ends = range(len(words), start, -1)
        end = next((end for end in ends if is_phrase(start, end)), start + 1)
        pieces.append(quote(words[start:end]))
        start = end
    if len(pieces) == 1:
        return f"{pieces[0]} is not a kind of phrase that any pair has at its root."
    return f"No pair shows how to join {' + '.join(pieces)}."

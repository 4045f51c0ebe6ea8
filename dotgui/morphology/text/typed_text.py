"""Reads a sentence as it was typed, and writes other sentences in the same manner."""

from collections import Counter
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from dotgui.morphology.english.contractions import CLITICS
from dotgui.morphology.english.dictionary import plain
from dotgui.morphology.text.tokeniser import (
    BRACKETS,
    CLOSING_QUOTE,
    OPENING_QUOTE,
    Token,
    is_abbreviation,
    tokenise,
)

_STOPS = frozenset((".", "?", "!", "...", "…", *"。？！।॥؟۔։።။។"))
_CLOSERS = _STOPS | {
    *",，、،؛；：）」』》】፣၊",
    ";",
    ":",
    "%",
    ")",
    "]",
    "}",
    "-rrb-",
    "-rsb-",
    "-rcb-",
}
_OPENERS = frozenset(
    ("(", "[", "{", "-lrb-", "-lsb-", "-lcb-", "$", "£", "€", "¥", "#", *"¿¡（「『《【")
)

# People put spaces around these too, so a space there is no sign of tokenised text.
_LOOSE = frozenset(("...", "…", "%", "$", "£", "€", "¥", "#"))
_DASHES = frozenset(("--", "—", "–"))


@dataclass(frozen=True)
class Typed:
    """An input sentence: its tokens, and whether it came with them set apart."""

    tokens: tuple[Token, ...]
    spaced_punctuation: bool
    spaced_clitics: bool

    @cached_property
    def words(self) -> tuple[str, ...]:
        """The tokens as the corpus would write them, in their typed case."""
        return tuple(token.word for token in self.tokens)

    def write(self, words: Sequence[str]) -> str:
        """Join `words` with the input's spacing, quotation marks and apostrophes."""
        tokens = list(self._spell(words))
        text = [token.spelling for token in tokens[:1]]
        for place, (left, right) in enumerate(pairwise(tokens), start=2):
            if right.word == "." and is_abbreviation(left.word) and not self.spaced_punctuation:
                continue
            following = words[place] if place < len(words) else ""
            text.append(" " * self._spaced(left, right, following) + right.spelling)
        return "".join(text)

    @cached_property
    def _seams(self) -> dict[tuple[str, str], bool]:
        """Whether the input has a space between two neighbours, where it is consistent."""
        seams = {(_seam(left, right), right.spaced) for left, right in pairwise(self.tokens)}
        return {seam: spaced for seam, spaced in seams if (seam, not spaced) not in seams}

    @cached_property
    def _curly(self) -> bool:
        """Whether the input's apostrophes are curly or, if it has none, its quotation marks."""
        apostrophes = "".join(token.spelling for token in self.tokens if not token.quote)
        if "'" in apostrophes or "’" in apostrophes:
            return "’" in apostrophes
        return any(token.spelling in ("“", "”", "‘", "’") for token in self.tokens)

    @cached_property
    def _by_word(self) -> dict[str, list[Token]]:
        found: dict[str, list[Token]] = {}
        for token in self.tokens:
            found.setdefault(token.word.lower(), []).append(token)
        return found

    def _spell(self, words: Sequence[str]) -> Iterator[Token]:
        """Spell the *n*th use of a mark in `words` as its *n*th use in the input."""
        uses: Counter[str] = Counter()
        for word in words:
            typed = self._by_word.get(word.lower())
            if not typed:
                yield self._new_token(word, uses[word])
            else:
                token = typed[uses[word.lower()] % len(typed)]
                if plain(token.spelling) != plain(word) or token.quote:
                    yield token
                else:
                    spelling = word.replace("’", "'")
                    if "’" in token.spelling:
                        spelling = spelling.replace("'", "’")
                    yield Token(word, spelling, token.spaced)
            uses[word.lower()] += 1

    def _new_token(self, word: str, earlier_uses: int) -> Token:
        if word in (OPENING_QUOTE, CLOSING_QUOTE, '"', "“", "”"):
            opens = earlier_uses % 2 == 0 if word == '"' else word in (OPENING_QUOTE, "“")
            mark = ("“" if opens else "”") if self._curly else '"'
            quote = OPENING_QUOTE if opens else CLOSING_QUOTE
            return Token(word, word if self.spaced_punctuation else mark, True, quote)
        spelling = word if self.spaced_punctuation else BRACKETS.get(word.upper(), word)
        return Token(word, spelling.replace("'", "’") if self._curly else spelling, True)

    def _spaced(self, left: Token, right: Token, following: str) -> bool:
        seam = _seam(left, right)
        if seam in self._seams:
            return self._seams[seam]
        if _clitic_seam(left, right) or (seam == ("can", "not") and following.lower() != "only"):
            return self.spaced_clitics
        if _punctuation_seam(left, right):
            return self.spaced_punctuation
        return all(token.spaced for token in (left, right) if token.word in _DASHES)


def read_text(text: str, known: Container[str]) -> Typed:
    """Tokenise `text` for a corpus whose lower-cased words are `known`.

    >>> typed = read_text("She can’t swim.", ())
    >>> typed.words
    ('She', 'ca', "n't", 'swim', '.')
    >>> typed.write(["Ca", "n't", "she", "swim", "?"])
    'Can’t she swim?'
    """
    tokens = tokenise(text, known)
    seams = list(pairwise(tokens))
    clitics = [right.spaced for left, right in seams if _clitic_seam(left, right)]
    punctuation = [
        right.spaced
        for left, right in seams
        if _punctuation_seam(left, right)
        and not (right.spaced and {left.word, right.word} & _LOOSE)
    ]
    # Each habit follows the other where the text shows no sign of it.
    spaced_punctuation = all(punctuation or clitics or [False])
    spaced_clitics = all(clitics or punctuation or [False])
    if not spaced_punctuation:
        tokens = _with_final_stop(tokens)
    return Typed(tokens, spaced_punctuation, spaced_clitics)


def _with_final_stop(tokens: tuple[Token, ...]) -> tuple[Token, ...]:
    """In "She left at 5 p.m." one stop does two jobs, and Penn writes it twice."""
    end = len(tokens)
    while end and tokens[end - 1].quote:
        end -= 1
    if end and is_abbreviation(tokens[end - 1].word):
        return (*tokens[:end], Token(".", ".", spaced=False), *tokens[end:])
    return tokens


def _seam(left: Token, right: Token) -> tuple[str, str]:
    return left.quote or plain(left.word), right.quote or plain(right.word)


def _clitic_seam(left: Token, right: Token) -> bool:
    """Whether typed text joins the two at an apostrophe: *do n't*, *dogs '*, *l' eau*."""
    first, second = _seam(left, right)
    elided = first.endswith("'") and first[:-1].isalpha() and len(first) < 8 and first[-2] != "s"
    return second in CLITICS or (second == "'" and first[-1:].isalnum()) or elided


def _punctuation_seam(left: Token, right: Token) -> bool:
    first, second = _seam(left, right)
    return first in _OPENERS or first == OPENING_QUOTE or second in (*_CLOSERS, CLOSING_QUOTE)

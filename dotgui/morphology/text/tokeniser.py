"""Splits text as people type it into Penn tokens, noting how each was written."""

import re
import unicodedata
from collections.abc import Container, Iterator
from dataclasses import dataclass, replace

from dotgui.morphology.english.dictionary import plain, possible_tags

OPENING_QUOTE, CLOSING_QUOTE = "``", "''"
BRACKETS = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}"}
"""The Penn names of brackets."""

_IN_WORDS = "§¶·‐‑‧′″‰־׳״٫٬་՚՛՜՞՟・･＿＠＆／"
"""Unicode's punctuation that stands inside words or numbers."""
_MARKS = "".join(
    mark
    for mark in map(chr, (*range(0xA1, 0x3100), *range(0xA4FE, 0xAC00), *range(0xFD3E, 0xFF66)))
    if unicodedata.category(mark)[0] == "P" and mark not in _IN_WORDS
)
"""The punctuation of all scripts, beyond ASCII."""
_LETTER = rf"""(?:[^-\s.,;:!?'"`()\[\]{{}}$€£¥%\#{_MARKS}]|-(?!-))"""
# Hebrew abbreviations are typed with a double quote before their last letter.
_PIECE = re.compile(
    rf"""https?://\S*[\w/] | `` | '' | \.{{2,}} | -{{2,}}
    | (?:(?<!\w)\.(?=\d))? {_LETTER}+
      (?: (?:['’.] | (?<=\d)[,:–](?=\d) | (?<=[א-ת])"(?=[א-ת]{{1,3}}\b(?!"))) {_LETTER}+ )*
    | \S""",
    re.VERBOSE,
)
_CLITIC = re.compile(r"(n['’]t|['’](?:s|d|ll|re|m|ve))$", re.IGNORECASE)
_CLIPPED = re.compile(r"['’](s|d|ll|re|m|ve|em|til|tis|\d0s)\b", re.IGNORECASE)
_ELIDED = re.compile(r"\w+['’](?=\w)")
_ROMANCE_ELISION = re.compile(
    r"(?i)(?:[cdjlmnst]|(?:jus|lors|puis)?qu|(?:a|da|de|ne|su)ll|un)['’][aeiouhyàâéèêîôœ]"
)
_CLOSING_SINGLE = re.compile(r"\S['’](?!\w)")
_DOTTED = re.compile(r"([^\W\d]{1,2}\.)+[^\W\d]")
_SHORTENED = """mr mrs ms dr prof st mt jr sr inc corp co ltd bros vs etc approx dept ave blvd rd
    gen gov sen rep rev capt lt sgt jan feb aug sept oct nov dec"""
_ABBREVIATIONS = frozenset(_SHORTENED.split())
_PENN_MARKS = {
    "—": "--",
    "–": "--",
    "…": "...",
    **dict.fromkeys("([{", "-LRB-"),
    **dict.fromkeys(")]}", "-RRB-"),
}
_BRACKET_NAMES = {bracket: name for name, bracket in BRACKETS.items()}


@dataclass(frozen=True, slots=True)
class Token:
    """A word of the input, and how it stood there."""

    word: str
    """As the corpus would write it, but in its typed case."""
    spelling: str
    """As it was typed."""
    spaced: bool
    """Whether it starts the text or follows a space."""
    quote: str = ""
    """For a quotation mark, `OPENING_QUOTE` or `CLOSING_QUOTE`."""


def tokenise(text: str, known: Container[str]) -> tuple[Token, ...]:
    """The tokens of `text`, for a corpus whose lower-cased words are `known`."""
    text = unicodedata.normalize("NFC", text)
    last_letter = max((at for at, letter in enumerate(text) if letter.isalnum()), default=0)
    tokens: list[Token] = []
    opened: list[str] = []
    for chunk in re.finditer(r"\S+", text):
        at = chunk.start()
        for piece in _pieces(chunk[0], known, final=chunk.end() > last_letter):
            token = Token(_word(piece, known), piece, at == chunk.start())
            at += len(piece)
            if quote := _quote(token, text, at, opened):
                opened = [*opened, piece] if quote == OPENING_QUOTE else opened[:-1]
                token = replace(token, word=_quote_word(piece, quote, known), quote=quote)
            tokens.append(token)
    return tuple(tokens)


def is_abbreviation(word: str) -> bool:
    """Whether `word` ends in a full stop of its own, as *Dr.* and *p.m.* do."""
    stem = word[:-1].lower()
    return word.endswith(".") and (stem in _ABBREVIATIONS or bool(_DOTTED.fullmatch(stem)))


def _pieces(chunk: str, known: Container[str], final: bool) -> Iterator[str]:
    """Cut up a chunk that has no space. `final` says that no word follows it."""
    if _is_known(chunk, known) and not (final and _hides_stop(chunk, known)):
        yield chunk
        return
    at = 0
    while match := _CLIPPED.match(chunk, at) or _PIECE.match(chunk, at):
        piece = match[0]
        stop_follows = chunk.startswith(".", match.end()) and chunk[match.end() :][:3] != "..."
        if stop_follows and _keeps_stop(piece, known, final):
            piece += "."
        at += len(piece)
        yield from _split_clitics(piece, known)


def _is_known(word: str, known: Container[str]) -> bool:
    return plain(word) in known or word.lower() in known


def _hides_stop(chunk: str, known: Container[str]) -> bool:
    """Whether a last chunk such as *ill.* only looks like one of the corpus's abbreviations."""
    return (
        chunk.endswith(".")
        and "." in known
        and chunk[:-1].isalpha()
        and not is_abbreviation(chunk)
        and (len(chunk) == 2 or _is_known(chunk[:-1], known) or bool(possible_tags(chunk[:-1])))
    )


def _keeps_stop(piece: str, known: Container[str], final: bool) -> bool:
    initial = len(piece) == 1 and piece.isupper() and piece != "I"
    listed = piece[-1].isalpha() and _is_known(piece + ".", known)
    return is_abbreviation(piece + ".") or (not final and (initial or listed))


def _split_clitics(piece: str, known: Container[str]) -> list[str]:
    clitics: list[str] = []
    while not _is_known(piece, known) and (clitic := _CLITIC.search(piece)) and clitic.start():
        piece = piece[: clitic.start()]
        clitics.insert(0, clitic[0])
    if _is_known(piece, known):
        return [piece, *clitics]
    if piece.lower() == "cannot":
        return [piece[:3], piece[3:], *clitics]
    elided = _ELIDED.match(piece)
    # A corpus shows how it treats elisions. Without one, they are split as treebanks do.
    if elided and (_is_known(elided[0], known) if known else _ROMANCE_ELISION.match(piece)):
        return [elided[0], piece[elided.end() :], *clitics]
    return [piece, *clitics]


def _word(piece: str, known: Container[str]) -> str:
    if piece.lower() in known:
        return piece
    if piece in _BRACKET_NAMES and _BRACKET_NAMES[piece].lower() in known:
        return _BRACKET_NAMES[piece]
    if piece in BRACKETS and BRACKETS[piece] in known:
        return BRACKETS[piece]
    curly = piece.replace("'", "’")
    if curly.lower() in known and plain(piece) not in known:
        return curly
    return _PENN_MARKS.get(piece, piece.replace("’", "'"))


def _quote(token: Token, text: str, end: int, opened: list[str]) -> str:
    """Whether the token that ends at `end` opens or closes a quotation; "" if it does neither."""
    mark, innermost = token.spelling, opened[-1] if opened else ""
    if mark in ("'", "’"):
        starts = token.spaced or text[end - 2] in '(["“—'
        if starts and text[end : end + 1].strip() and _CLOSING_SINGLE.search(text, end):
            return OPENING_QUOTE
        # In 'the dogs' bowl' the quotation goes on past the possessive.
        possessive = text[end - 2 : end - 1] == "s" and _next_single_closes(text[end:])
        return CLOSING_QUOTE if innermost in ("'", "‘", "`") and not possessive else ""
    if mark == '"':
        closes = '"' in opened or not (token.spaced or text[end : end + 1].isalnum())
        return CLOSING_QUOTE if closes else OPENING_QUOTE
    if mark in ("''", "”") or (innermost, mark) in (("„", "“"), ("«", "»"), ("»", "«")):
        return CLOSING_QUOTE
    return OPENING_QUOTE if mark in ("``", "`", "“", "‘", "„", "«", "»") else ""


def _next_single_closes(rest: str) -> bool:
    closing = _CLOSING_SINGLE.search(rest)
    return closing is not None and not re.search(r"\s['‘]", rest[: closing.end()])


def _quote_word(mark: str, quote: str, known: Container[str]) -> str:
    """The corpus's way to write a quotation mark. A known ``'`` may only be its possessive."""
    if mark in known and (mark not in ("'", "’") or "`" in known):
        return mark if mark != "'" or quote == CLOSING_QUOTE else "`"
    curly = "“" if quote == OPENING_QUOTE else "”"
    return next((word for word in (quote, '"', curly) if word in known), quote)

"""Keeps quoted right-to-left words from reordering the text around them. Needs no Qt."""

import re
import unicodedata

_QUOTED = re.compile("“([^”]*)”")
_FIRST_STRONG_ISOLATE, _POP_ISOLATE = "\u2068", "\u2069"


def isolated(text: str) -> str:
    """Without this, the slots of ``1 “לא” 2 “ש” 3`` would be shown in another order."""

    def isolate(quote: re.Match[str]) -> str:
        if all(unicodedata.bidirectional(letter) not in ("R", "AL") for letter in quote[1]):
            return quote[0]
        return f"“{_FIRST_STRONG_ISOLATE}{quote[1]}{_POP_ISOLATE}”"

    return text if text.isascii() else _QUOTED.sub(isolate, text)

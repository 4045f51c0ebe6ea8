"""Guesses the encoding of text that is not Unicode, from as little as a few words.

Each encoding is tried with each language that is written in it. The reading that needs the fewest
bits wins: a language's common letters are cheap, and foreign letters, symbols inside words and
mixed scripts are dear. General detectors need some hundred characters of running text, which the
words among a treebank's markup do not give them.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial
from math import log2
from typing import NamedTuple

WESTERN = "Windows-1252"

# For each language, its letters beyond ASCII, the commonest first.
_WESTERN = """éàèêçôîùûâëïœüÿ üäöß óíáéñúü ãçéáíóêõúâàôü àèùòéì ëéïèöüóêáí äåöé åøæé äöšž
    óéíàèçòúïü ðáíþéóúöæý äõüöšž"""
_CENTRAL = """íáéěřýčžšůúňťďó áíéčýžšťúľäôňóďĺŕ łęążóśćńź éáöőóíüúű čšžćđ ăîşţâ ëç"""
_CYRILLIC = """оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё оаниівтерскдлумпязьбгчхцїжйюєшщфґ
    аоеитнрсвлкдпмзяъугбчцжщхйшфюь аиоенрстјвдукмплзгбчшцћхжњљфђџѓќѕ
    аонеірыслтвкдуямпўзцьбгчйэхшжюфё"""
_ALPHABETS = {
    WESTERN: (0, _WESTERN),
    "Windows-1250": (5, _CENTRAL),
    "ISO-8859-2": (6, _CENTRAL),
    "Windows-1254": (6, "ıüşçğöâîû"),
    "Windows-1257": (8, "šėųžįąūčę āēīšūņļžķčģ"),
    "Mac-Roman": (8, _WESTERN),
    "CP850": (9, _WESTERN),
    "Windows-1251": (5, _CYRILLIC),
    "KOI8-U": (8, _CYRILLIC),
    "CP866": (9, _CYRILLIC),
    "ISO-8859-5": (10, _CYRILLIC),
    "Windows-1253": (7, "αοετνιρσπκμυηςλίόάέδγήωύχθφώβξζψϊϋΐΰ"),
    "ISO-8859-7": (8, "αοετνιρσπκμυηςλίόάέδγήωύχθφώβξζψϊϋΐΰ"),
    "Windows-1255": (7, "יוהלתארמבשנעםדקחכפסןטצגזךףץ"),
    "Windows-1256": (7, "اليمونرتبةعدسفهكقأحجشطصىخإزضذثغئءظآؤپچگکژ"),
    "CP874": (8, "านรอก่เม้งยัลวีดทสตะิบปคหแจไพขใชื็ูุ์โำึถผซธญษศภณฟๆฐฉฝฤ๊ฮฎฏ๋ฑฒฆฬฌฯ"),
}
"""For each encoding, the bits that it costs to assume it, and its languages."""

_SIMPLIFIED = (
    "的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能而子那得于"
    "着下自之年过发后作里用道行所然家种事成方多经么去法学如都同现当没动面起看定天分还"
    "进好小部其些主样理心她本"
)
_TRADITIONAL = (
    "的一是不了在人有我他這個們中來上大為和國地到以說時要就出會可也你對生能而子那得於"
    "著下自之年過發後作裡用道行所然家種事成方多經麼去法學如都同現當沒動面起看定天分還"
    "進好小部其些主樣理心她本"
)
_KOREAN = (
    "이다는의에을하고가지를은한로서기사도어리자시니나대인수아으그일정들있게해것라부전상적요습보만"
)

_ASCII_BITS, _ODD_BITS = 5.0, 20.0
_DOUBT_BITS, _WESTERN_DOUBT_BITS = 5.0, 3.0
"""The lead that a reading needs. Most files that are not Unicode are Western."""
_PUNCTUATION = "“”‘’„«»–—…€£°§¿¡\xa0·•،؛؟"
_WIDE_PUNCTUATION = "。、，？！：；「」『』（）《》“”‘’…・\u3000"
_VOWELS = "aeiouyıæøœ"
_SEQUENCES = re.compile(
    r"õ(?![eihlnprtu])|ã(?![oes]|\b)|\b[ðýìòù]\w|[ìòù](?=\w\w)|[aeiou]è|è[aeiou]|\wþ\b|ç(?![aouãõ])"
)
"""What Western languages hardly have, and other languages give when they are taken for those."""
_CHUNK = re.compile(rb"[@-~\x80-\xff]++")
_SAMPLE = 400


class Guess(NamedTuple):
    bits: float
    encoding: str
    text: str
    """Those words of the file, so decoded, that are not ASCII."""


def likely_encodings(data: bytes) -> list[Guess]:
    """The best guess, followed by the different readings that are nearly as good."""
    chunks = (found[0] for found in _CHUNK.finditer(data) if not found[0].isascii())
    words: dict[bytes, None] = {}
    for chunk in chunks:
        words[chunk if len(chunk) < 2000 else chunk[:2000]] = None
        if len(words) == _SAMPLE:
            break
    guesses = sorted(_guesses(b" ".join(words)[:8000]))
    distinct = {guess.text: guess for guess in reversed(guesses)}
    doubt = _WESTERN_DOUBT_BITS if guesses[0].encoding == WESTERN else _DOUBT_BITS
    return [guess for guess in sorted(distinct.values()) if guess.bits < guesses[0].bits + doubt]


def _guesses(sample: bytes) -> Iterator[Guess]:
    for encoding, (prior, languages) in _ALPHABETS.items():
        text = sample.decode(encoding, "replace")
        counts = Counter(text.replace("İ", "ı").lower())
        letters = min(_letter_bits(counts, _costs(alphabet)) for alphabet in languages.split())
        shapes = sum(map(_shape_bits, text.split(" ")))
        odd = 6 * len(_SEQUENCES.findall(text.lower())) if languages is _WESTERN else 0
        yield Guess(prior + letters + shapes + odd, encoding, text)
    for encoding, (prior, cost) in _IDEOGRAPHIC.items():
        text = sample.decode(encoding, "replace")
        bits = sum(
            count * (_ASCII_BITS if c.isascii() else 6 if c in _WIDE_PUNCTUATION else cost(c))
            for c, count in Counter(text).items()
        )
        borders = re.findall(r"[@-~](?=[^\0-\u024f])|[^\0-\u024f](?=[@-~])", text)
        yield Guess(prior + bits + 7 * len(borders), encoding, text)


@cache
def _costs(alphabet: str) -> Mapping[str, float]:
    """Letter frequencies fall off about exponentially with their rank."""
    weights = [2 ** (-5.5 * rank / max(len(alphabet), 14)) for rank in range(len(alphabet))]
    # An accented letter stands among plain ones, which are far commoner.
    rarity = 2.5 if _is_latin(alphabet[0]) else 0.0
    return {c: rarity + log2(sum(weights) / w) for c, w in zip(alphabet, weights, strict=True)}


def _letter_bits(counts: Mapping[str, int], costs: Mapping[str, float]) -> float:
    def cost(character: str) -> float:
        if character.isascii():
            return _ASCII_BITS
        if character in _PUNCTUATION:
            return 6
        # Names bring letters of other languages.
        foreign = 12 if character.isalpha() else 2 * _ODD_BITS if character == "\ufffd" else 14
        return costs.get(character, foreign)

    return sum(count * cost(character) for character, count in counts.items())


def _shape_bits(word: str) -> float:
    bits = 0.0
    for before, character, after in zip(f" {word}", word, f"{word[1:]} ", strict=False):
        if character.isascii() and before.isascii():
            continue
        if before.isalpha() and character.isalpha():
            if _is_latin(before) != _is_latin(character):
                bits += 12
            elif _is_latin(character) and not (before.isascii() or character.isascii()):
                bits += 3
            bits += 10 * (before.islower() and character.isupper()) + 1.5 * character.isupper()
            bits += 8 * (before in "ςםןךףץة")
        elif unicodedata.category(character)[0] in "PSNC" and not character.isascii():
            inside = before.isalpha() and after.isalpha() and character not in "’–—·…"
            bits += 10 * inside + 8 * (before.isalpha() and character in "¿¡„£§")
    bare = unicodedata.normalize("NFD", word.lower())
    if word.isalpha() and _is_latin(word[0]) and not any(vowel in bare for vowel in _VOWELS):
        bits += 6
    return bits


def _is_latin(letter: str) -> bool:
    return letter < "\u0250"


def _ideograph_bits(common: str, encoding: str, usual: range, character: str) -> float:
    """The national standards put their usual characters in one range of codes."""
    if character in common or character in "àáèéêìíòóùúü":
        return 8
    code = int.from_bytes(character.encode(encoding, "ignore"))
    return 12.5 if code in usual and code % 256 > 0xA0 * (usual.start > 0xB000) else _ODD_BITS + 4


def _japanese_bits(character: str) -> float:
    if "ぁ" <= character <= "ー":
        return 6.5 if character <= "ん" else 8
    return _ideograph_bits("", "euc_jp", range(0xB0A1, 0xCFD4), character)


_IDEOGRAPHIC: Mapping[str, tuple[int, Callable[[str], float]]] = {
    "GB18030": (5, partial(_ideograph_bits, _SIMPLIFIED, "gbk", range(0xB0A1, 0xD7FA))),
    "Big5": (6, partial(_ideograph_bits, _TRADITIONAL, "big5", range(0xA440, 0xC67F))),
    "CP949": (6, partial(_ideograph_bits, _KOREAN, "euc_kr", range(0xB0A1, 0xC8FF))),
    "Shift_JIS": (5, _japanese_bits),
    "EUC-JP": (7, _japanese_bits),
}

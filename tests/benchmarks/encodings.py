"""How often a code page is guessed right, on the translated messages that the system has."""

import gettext
import random
from collections import Counter
from contextlib import suppress
from pathlib import Path
from unicodedata import normalize

from dotgui.formats import FormatError
from dotgui.formats.text.encodings import decode

CATALOGUES = Path("/usr/share/locale")
LANGUAGES = """fr:cp1252 de:cp1252 es:cp1252 pt:cp1252 sv:cp1252 da:cp1252 it:cp1252 de:mac-roman
    cs:cp1250 pl:cp1250 hu:cp1250 hr:cp1250 pl:iso-8859-2 tr:cp1254 lt:cp1257 ru:cp1251 bg:cp1251
    uk:cp1251 ru:koi8-r el:cp1253 he:cp1255 ar:cp1256 th:cp874 zh_CN:gbk zh_TW:big5 ja:shift_jis
    ja:euc-jp ko:euc-kr"""
SIZES = (1, 3, 20)


def messages(language, encoding):
    """Those that the encoding can hold, and that need it."""
    found = set()
    for path in sorted((CATALOGUES / language / "LC_MESSAGES").glob("*.mo")):
        # The ISO catalogues list only names.
        if not path.name.startswith("iso"):
            with path.open("rb") as stream, suppress(OSError, ValueError, IndexError):
                found |= set(gettext.GNUTranslations(stream)._catalog.values())
    texts = (" ".join(text.split()) for text in sorted(found) if 20 < len(text) < 100)
    return [
        t for t in texts if not t.isascii() and t.encode(encoding, "ignore").decode(encoding) == t
    ]


def outcome(text, encoding):
    try:
        return (
            "right"
            if decode(text.encode(encoding), Path("a")).text == normalize("NFC", text)
            else "wrong"
        )
    except FormatError:
        return "asked"


def main(seed=1):
    chance, counts = random.Random(seed), {size: Counter() for size in SIZES}
    for language, encoding in (entry.split(":") for entry in LANGUAGES.split()):
        texts = messages(language, encoding)
        for size in SIZES if len(texts) > 100 else ():
            samples = ("\n".join(chance.sample(texts, size)) for _ in range(20))
            own = Counter(outcome(sample, encoding) for sample in samples)
            counts[size] += own
            if own["right"] < 17:
                print(language, encoding, size, dict(own))
    for size, own in counts.items():
        print(
            f"{size} lines:",
            {name: f"{n / own.total():.1%}" for name, n in own.most_common()},
            own.total(),
        )


if __name__ == "__main__":
    main()

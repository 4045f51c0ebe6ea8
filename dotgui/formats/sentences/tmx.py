"""TMX, in which translators' tools exchange their memories, as a sheet with a column a language."""

from collections import Counter

from dotgui.formats.errors import FormatError
from dotgui.formats.tables.reader import Row, Sheet
from dotgui.formats.text.files import TextFile, offer_sides
from dotgui.formats.xml.elements import TEXT, Element, has_root, parse

_CODES = ("bpt", "ept", "it", "ph", "ut")
"""Elements that hold the original document's markup, not its text."""


def recognises(text: str) -> bool:
    return has_root(text, "tmx")


def read_sheet(file: TextFile, sides: tuple[str, str] | None) -> tuple[Sheet, tuple[str, str]]:
    """The segments of two languages, and their names: `sides`, or the source and the commonest."""
    root = parse(file.text, file.path, spaces=True)
    units = [
        {_language(variant): _segment(variant) for variant in unit.below("tuv")}
        for unit in root.below("tu")
    ]
    languages = [name for name, _ in Counter(name for u in units for name in u).most_common()]
    if len(languages) < 2:
        raise FormatError(file.path, None, "this translation memory has no two languages")
    offer_sides(languages)
    if sides is None:
        header = root.child("header")
        named = _matching(header.get("srclang") if header else "", languages)
        source = named or languages[0]
        sides = source, next(name for name in languages if name != source)
    source, target = (_matching(name, languages) for name in sides)
    if not source or not target or source == target:
        raise FormatError(file.path, None, f"choose two sides from {', '.join(languages)}")
    note = f"the sides are {source} and {target}"
    if others := [name for name in languages if name not in (source, target)]:
        note += f"; not used: {', '.join(others)} (--sides chooses)"
    rows = (Row(n, (unit.get(source, ""), unit.get(target, ""))) for n, unit in enumerate(units, 1))
    return Sheet(tuple(rows), "\t", (note,)), (source, target)


def _matching(name: str, languages: list[str]) -> str:
    """The language with this code, or else its commonest regional variant; or ""."""
    name = name.lower().replace("_", "-")
    alike = (other for other in languages if other.partition("-")[0] == name.partition("-")[0])
    return name if name in languages else next(alike, "")


def _language(variant: Element) -> str:
    return (variant.get("xml:lang") or variant.get("lang")).lower().replace("_", "-")


def _segment(variant: Element) -> str:
    def text(element: Element) -> str:
        if element.tag.startswith("#") or element.tag in _CODES:
            return element.text if element.tag == TEXT else ""
        return "".join(map(text, element.children))

    return " ".join(" ".join(map(text, variant.below("seg"))).split())

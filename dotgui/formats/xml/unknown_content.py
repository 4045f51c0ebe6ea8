"""Keeps in a corpus's attributes what an XML file holds and the corpus model has no place for."""

import json
import re
from collections.abc import Collection, Iterable

from dotgui.corpus import Attributes
from dotgui.corpus.headers import LAYOUT
from dotgui.formats.errors import FormatError
from dotgui.formats.xml.elements import Element, parse, written

# XML allows no "#" in a name, so these clash with no attribute of a file.
PREFIX = "xml#"
CHILDREN = "xml#children"
"""Child elements that dotgui does not interpret."""
_OTHERS = "dotgui-attributes"
_NAME = re.compile(r"(?:([A-Za-z_][\w.-]*):)?[A-Za-z_À-ÖØ-öø-ÿ][\w.À-ÖØ-öø-ÿ-]*", re.ASCII)


def kept(name: str, elements: Iterable[Element]) -> Attributes:
    """One attribute that holds the elements, or none if there are none."""
    text = "".join(map(written, elements))
    return ((name, text),) if text else ()


def restored(attributes: Attributes, name: str) -> list[Element]:
    """The elements that `kept` stored under `name`."""
    elements = []
    for key, text in attributes:
        if key == name:
            try:
                elements += parse(f"<kept>{text}</kept>").children
            except FormatError as error:
                raise FormatError(None, None, f"the attribute “{name}”: {error.cause}") from error
    return elements


def without(attributes: Attributes, *names: str) -> Attributes:
    return tuple(entry for entry in attributes if entry[0] not in names)


def attributes_of(values: dict[str, str]) -> Attributes:
    """An element's attributes, with those that `add_attributes` had to pack unpacked."""
    if _OTHERS in values:
        try:
            packed = [(str(name), str(value)) for name, value in json.loads(values[_OTHERS])]
        except (ValueError, TypeError, RecursionError):
            return tuple(values.items())
        return (*without(tuple(values.items()), _OTHERS), *packed)
    return tuple(values.items())


def add_attributes(
    element: Element, attributes: Attributes, prefixes: Collection[str], taken: Collection[str] = ()
) -> None:
    """Give `element` the attributes. A name that is taken, or is no XML name, is packed as JSON."""
    packed = []
    for name, value in attributes:
        if name.startswith((PREFIX, LAYOUT)):
            continue
        found = _NAME.fullmatch(name)
        legal = found and (found[1] in (None, "xml") or found[1] in prefixes) and name != _OTHERS
        if legal and name not in element.attributes and name not in taken:
            element.attributes[name] = value
        else:
            packed.append((name, value))
    if packed:
        element.attributes[_OTHERS] = json.dumps(packed, ensure_ascii=False)


def declared_prefixes(root: Element) -> set[str]:
    return {name[6:] for name in root.attributes if name.startswith("xmlns:")}

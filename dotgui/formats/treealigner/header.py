"""What reading and writing a TreeAligner file share: its head, and what a link says."""

import os
from collections.abc import Iterable
from pathlib import Path

from dotgui.corpus import POSSIBLE, SURE
from dotgui.formats.errors import FormatError
from dotgui.formats.text.files import folded
from dotgui.formats.xml.elements import TEXT, Element

HEADER = "xml#alignment"
"""The file without its links."""
TREEBANK_HEADERS = ("xml#source", "xml#target")
TYPE_NAMES = {SURE: "xml#sure", POSSIBLE: "xml#possible"}
"""The attributes with the file's own names for the two types."""
SIZE = "xml#size"
"""How many links were read."""
OTHER_LINKS = "xml#links"
"""Links that fit in no pair."""
PLACE = "xml#place"
"""A sentence's place in its treebank."""
NODES = ("xml#source-node", "xml#target-node")
"""An end of a link, if it has more than its two ids."""
REMARK = "comment"
"""The type of link that only carries an annotator's remark."""

_SYNONYMS = {SURE: ("good", "exact", "sure"), POSSIBLE: ("fuzzy", "approximate", "possible")}
_COLOURS = {"good": "#33e533", "fuzzy": "#e53333"}


def type_names(root: Element) -> dict[str, str]:
    """What the file calls sure and possible links."""
    present = [align.get("type") for align in root.below("align")]
    present += [feature.get("name") for feature in root.below("alignment-feature")]
    return {
        kind: next((name for name in present if name.lower() in names), names[0])
        for kind, names in _SYNONYMS.items()
    }


def confidence_of(align: Element) -> float:
    try:
        confidence = float(align.get("prob"))
    except ValueError:
        return 0.0 if align.get("type") == REMARK else 1.0
    return confidence if 0 <= confidence <= 1 else 1.0


def link_ends(align: Element) -> set[tuple[str, str]]:
    """The treebank's id and the node's, for each node of a link."""
    return {(node.get("treebank_id"), node.get("node_id")) for node in align.below("node")}


def treebank_path(treebank: Element, alignment: Path) -> Path:
    """The file that an element names: where it says, or else beside the alignment."""
    given = treebank.get("filename").strip() or treebank.content
    parts = given.replace("\\", "/").removeprefix("file:")
    folder, name = alignment.parent, parts.rpartition("/")[2]
    # A copy of a project is to use its own treebanks, not those of the original.
    places = [folder / name, folder / parts]
    if not parts.startswith("/") and ":" not in parts:
        places.reverse()
    if parts.startswith("//"):  # On Windows, even looking at such a path contacts its server.
        del places[1]
    for place in (*places, *(Path(f"{place}.gz") for place in places)):
        if os.path.isfile(place):  # noqa: PTH113 - Path's own raises for a name that is refused.
            return place
    try:
        alike = [p for p in folder.iterdir() if folded(p.name) == folded(name) and p.is_file()]
    except OSError:
        alike = []
    if len(alike) == 1:
        return alike[0]
    cause = f"the treebank “{given}” is neither there nor beside this file"
    raise FormatError(alignment, treebank.line, cause)


def new_header() -> Element:
    treebanks = [Element("treebank", {"id": side}) for side in ("source", "target")]
    head = [
        Element("alignment-metadata", children=[Element("size")]),
        Element("treebanks", children=treebanks),
        Element("alignment-features"),
    ]
    parts = [Element("head", children=head), Element("alignments")]
    return Element("treealign", {"subversion": "3", "version": "2"}, parts)


def set_size(root: Element, links: int) -> None:
    for size in root.below("size"):
        size.children = [Element(TEXT, text=str(links))]


def declare_types(root: Element, types: Iterable[str]) -> None:
    for features in root.below("alignment-features"):
        known = {feature.get("name") for feature in features.children} | {REMARK, ""}
        features.children += [
            Element("alignment-feature", {"color": _COLOURS.get(name, "#3333e5"), "name": name})
            for name in dict.fromkeys(types)
            if name not in known
        ]

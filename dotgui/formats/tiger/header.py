"""The head of a TIGER-XML file, which declares the features and labels that the body uses."""

from collections.abc import Sequence

from dotgui.formats.xml.elements import Element

_LISTED = ("pos", "cat")


def new_header() -> Element:
    head = Element("head", children=[Element("annotation")])
    return Element("corpus", {"id": "treebank"}, [head, Element("body")])


def declare(corpus: Element, sentences: Sequence[Element]) -> None:
    """Add to the header's declarations whatever `sentences` use and it lacks."""
    annotation = next(corpus.below("annotation"), None)
    if annotation is None:
        return
    used: dict[tuple[str, str, str], dict[str, None]] = {}
    for sentence in sentences:
        for node in (*sentence.below("t"), *sentence.below("nt")):
            for name, value in node.attributes.items():
                if name != "id":
                    used.setdefault(("feature", name, node.tag.upper()), {})[value] = None
            for edge in node.children:
                if edge.tag in ("edge", "secedge") and edge.get("label"):
                    used.setdefault((f"{edge.tag}label", "", ""), {})[edge.get("label")] = None
    for (tag, name, domain), values in used.items():
        fitting = (
            entry
            for entry in annotation.below(tag)
            if entry.get("name") == name and entry.get("domain") in (domain, "FREC")
        )
        entry = next(fitting, None)
        listed = not name or (name in _LISTED if entry is None else bool(entry.children))
        if entry is None:
            entry = Element(tag, {"name": name, "domain": domain} if name else {})
            annotation.children.append(entry)
        if listed:
            known = {value.get("name") for value in entry.children}
            entry.children += [Element("value", {"name": v}) for v in values if v not in known]
    annotation.children.sort(key=lambda e: {"edgelabel": 1, "secedgelabel": 2}.get(e.tag, 0))

"""Reads XML into elements that know their lines, and writes them. No entity or DTD is loaded."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from xml.parsers import expat

from dotgui.formats.errors import FormatError, as_one

TEXT, COMMENT, INSTRUCTION, BROKEN = "#text", "#comment", "#instruction", "#broken"
DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
_MAX_NESTING = 100

_PROLOGUE = re.compile(
    r"(?:[\s\ufeff]|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*+(?:\[.*?\]\s*)?>)*+", re.DOTALL
)
_UNUSED = re.compile(r"<\?xml\s[^>]*>|<!DOCTYPE[^\[>]*+>|\ufeff")

# XML has no way to write most control characters, so they are spelled as in Office Open XML.
_FORBIDDEN = "[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]"
_CODE = "x(000[0-8BCEF]|001[0-9A-F]|D[89A-F][0-9A-F]{2}|FFF[EF]|005F)"
_SPELLED = re.compile(f"_{_CODE}_")
_TO_SPELL = re.compile(f"{_FORBIDDEN}|_(?={_CODE}(?:_|{_FORBIDDEN}))")
_REFERENCES = {ord(c): f"&#{ord(c)};" for c in "\r\x85\u2028\u2029\ufeff"}
_IN_TEXT = _REFERENCES | str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})
_IN_VALUE = _IN_TEXT | str.maketrans({'"': "&quot;", "\n": "&#10;", "\t": "&#9;"})


@dataclass(slots=True)
class Element:
    """An element; or, with a tag that starts with ``#``, some `text` of that kind."""

    tag: str
    attributes: dict[str, str] = field(default_factory=dict)
    children: list[Element] = field(default_factory=list)
    text: str = ""
    line: int = 0

    def get(self, name: str) -> str:
        return self.attributes.get(name, "")

    def child(self, tag: str) -> Element | None:
        return next((child for child in self.children if child.tag == tag), None)

    @property
    def content(self) -> str:
        """The text directly inside it, without the space around."""
        return "".join(child.text for child in self.children if child.tag == TEXT).strip()

    def below(self, tag: str) -> Iterator[Element]:
        """The outermost descendants with this tag."""
        for child in self.children:
            if child.tag == tag:
                yield child
            elif child.children:
                yield from child.below(tag)


def has_root(text: str, tag: str) -> bool:
    """Whether `text` is XML whose outermost element is `tag`."""
    return root_tag(text) == tag


def root_tag(text: str) -> str:
    """The name of the element that `text` starts with, or ""."""
    found = re.compile(r"<([A-Za-z_][\w.:-]*)[\s>/]").match(text, _prologue_end(text))
    return found[1] if found else ""


def parse(
    text: str,
    path: Path | None = None,
    first_line: int = 1,
    *,
    nesting: int = _MAX_NESTING,
    spaces: bool = False,
) -> Element:
    """The root element. Comments that stand outside it become its children.

    White space between elements is kept only with `spaces`.
    """
    end = _prologue_end(text)
    text = _UNUSED.sub(lambda found: "\n" * found[0].count("\n"), text[:end]) + text[end:]
    parser = expat.ParserCreate()
    parser.buffer_text = True
    stack = [Element("")]

    def line() -> int:
        return parser.CurrentLineNumber + first_line - 1

    def start(tag: str, attributes: dict[str, str]) -> None:
        if len(stack) > nesting:
            raise FormatError(path, line(), f"elements are nested more than {nesting} deep")
        if spelled:
            attributes = {name: _unspell(value) for name, value in attributes.items()}
        element = Element(tag, attributes, line=line())
        stack[-1].children.append(element)
        stack.append(element)

    def add(tag: str, content: str) -> None:
        if tag != TEXT or spaces or not content.isspace():
            stack[-1].children.append(Element(tag, text=_unspell(content), line=line()))

    def refuse(*_: object) -> None:
        cause = "the DOCTYPE has declarations, and entities are not expanded: write them out"
        raise FormatError(path, line(), cause)

    spelled = "_x" in text
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda tag: stack.pop()
    parser.CharacterDataHandler = lambda content: add(TEXT, content)
    parser.CommentHandler = lambda content: add(COMMENT, content)
    parser.ProcessingInstructionHandler = lambda name, data: add(INSTRUCTION, f"{name} {data}")
    parser.StartDoctypeDeclHandler = refuse
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        cause = f"this is not well-formed XML: {expat.ErrorString(error.code)}"
        if len(stack) > 1:
            cause += f", inside the <{stack[-1].tag}> of line {stack[-1].line}"
        raise FormatError(path, error.lineno + first_line - 1, cause) from error
    except UnicodeError as error:
        raise FormatError(path, None, "the text is not valid Unicode") from error
    root = next(child for child in stack[0].children if not child.tag.startswith("#"))
    root.children[:0] = [child for child in stack[0].children if child is not root]
    return root


def parse_around_faults(
    text: str, path: Path, item: str, holder: str, nesting: int = _MAX_NESTING
) -> Element:
    """Like `parse`, but an ill-formed `item` gets a `BROKEN` child with its text and `cause`."""
    try:
        return parse(text, path, nesting=nesting)
    except FormatError:
        pass
    broken: list[tuple[str, FormatError]] = []
    line, counted = 1, 0

    def set_aside(found: re.Match[str]) -> str:
        nonlocal line, counted
        if found[0].startswith("<!--"):
            return found[0]
        line, counted = line + text.count("\n", counted, found.start()), found.start()
        try:
            parse(found[0], path, line, nesting=nesting - 5)
        except FormatError as error:
            broken.append((found[0], error))
            return f'<{item} dotgui-broken="{len(broken)}"/>' + "\n" * found[0].count("\n")
        return found[0]

    ending = rf"(?:</{item}\s*>|(?=<{item}[\s>]|</{holder}\s*>)|\Z)"
    rest = re.sub(rf"(?s)<!--.*?(?:-->|\Z)|<{item}[\s>].*?{ending}", set_aside, text)
    try:
        root = parse(rest, path, nesting=nesting)
    except FormatError as error:
        faults = sorted([*(fault for _, fault in broken), error], key=lambda e: e.line or 0)
        raise as_one(faults) from error
    numbered = {str(number): entry for number, entry in enumerate(broken, 1)}
    for element in root.below(item):
        if entry := numbered.get(element.get("dotgui-broken")):
            content, fault = entry
            element.children = [
                Element(BROKEN, {"cause": fault.cause}, [], content, fault.line or 0)
            ]
    return root


def broken_part(element: Element) -> Element | None:
    """What `parse_around_faults` left in an element that it could not read."""
    return next((child for child in element.children[:1] if child.tag == BROKEN), None)


def written(element: Element, indent: str = "") -> str:
    """The element as XML, a child a line unless it holds text."""
    if broken := broken_part(element):
        return broken.text
    if element.tag == TEXT:
        return _spell(element.text).translate(_IN_TEXT)
    if element.tag == COMMENT:
        return "<!--" + re.sub(r"-(?=-|\Z)", "- ", _spell(element.text)) + "-->"
    if element.tag == INSTRUCTION:
        return f"<?{_spell(element.text)}?>"
    start = element.tag + "".join(
        f' {name}="{_spell(value).translate(_IN_VALUE)}"'
        for name, value in element.attributes.items()
    )
    if not element.children:
        return f"<{start}/>"
    if any(child.tag == TEXT for child in element.children):
        return f"<{start}>{''.join(map(written, element.children))}</{element.tag}>"
    deeper = indent + " "
    content = ""
    for child in element.children:  # A generator would double the depth of the recursion.
        content += f"\n{deeper}{written(child, deeper)}"
    return f"<{start}>{content}\n{indent}</{element.tag}>"


def _prologue_end(text: str) -> int:
    found = _PROLOGUE.match(text)
    return found.end() if found else 0


def _spell(text: str) -> str:
    return _TO_SPELL.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


def _unspell(text: str) -> str:
    return _SPELLED.sub(lambda found: chr(int(found[1], 16)), text)

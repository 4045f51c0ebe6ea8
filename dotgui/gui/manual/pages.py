"""Reads the manual: its pages, their sections, the contents, and what a search finds in them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from markdown_it import MarkdownIt
from markdown_it.token import Token

INDEX = "index.md"


@dataclass(frozen=True, slots=True)
class Section:
    """A heading, and the plain text from there to the next one."""

    page: str
    anchor: str
    heading: str
    text: str
    prose: str
    """The text without its code."""
    links: tuple[tuple[str, str], ...]
    """The text and the address of each."""


@dataclass(frozen=True, slots=True)
class Page:
    name: str
    tokens: tuple[Token, ...]
    sections: tuple[Section, ...]

    @property
    def title(self) -> str:
        return self.sections[0].heading if self.sections else self.name


def read_page(path: Path) -> Page:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    tokens = parser.parse(path.read_text(encoding="utf-8"))
    starts = [place for place, token in enumerate(tokens) if token.type == "heading_open"]
    sections = (_section(path.name, tokens[a:b]) for a, b in pairwise([*starts, len(tokens)]))
    return Page(path.name, tuple(tokens), tuple(sections))


def read_pages(folder: Path) -> dict[str, Page]:
    return {path.name: read_page(path) for path in sorted(folder.glob("*.md"))}


def anchor_of(heading: Token) -> str:
    """The name that GitHub gives a heading, so that a link works both there and here."""
    return re.sub(r"[^\w\- ]", "", plain(heading).lower()).replace(" ", "-")


def plain(token: Token) -> str:
    if token.children:
        return "".join(map(plain, token.children))
    return " " if token.type == "softbreak" else token.content


def search(pages: Sequence[Page], query: str) -> list[Section]:
    """The sections that have all the query's words: first by their heading, then by frequency.

    Words in prose count before those in code, which most readers are not after.
    """
    words = query.lower().split()

    def relevance(section: Section) -> tuple[int, ...]:
        heading, texts = section.heading.lower(), (section.prose.lower(), section.text.lower())
        return sum(word in heading for word in words), *(sum(map(t.count, words)) for t in texts)

    sections = (section for page in pages for section in page.sections)
    found = [s for s in sections if all(word in s.text.lower() for word in words)]
    return sorted(found, key=relevance, reverse=True)


def _section(page: str, tokens: Sequence[Token]) -> Section:
    heading, text = tokens[1], "\n".join(filter(None, map(plain, tokens)))
    parts = (part for token in tokens for part in token.children or ())
    prose = " ".join(part.content for part in parts if part.type == "text")
    return Section(page, anchor_of(heading), plain(heading), text, prose, tuple(_links(tokens)))


def _links(tokens: Sequence[Token]) -> Iterator[tuple[str, str]]:
    for token in tokens:
        parts = token.children or []
        for place, part in enumerate(parts):
            if part.type == "link_open":
                end = next(k for k in range(place, len(parts)) if parts[k].type == "link_close")
                yield "".join(map(plain, parts[place:end])), str(part.attrs["href"])

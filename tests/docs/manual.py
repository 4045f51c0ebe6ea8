"""The pages of the manual and the README, and the blocks of code in them."""

import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]
_BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", flags=re.DOTALL | re.MULTILINE)


def text_of(page):
    return page.read_text(encoding="utf-8")


def prose(page):
    return _BLOCK.sub("", text_of(page))


def blocks(page, language):
    return [code for kind, code in _BLOCK.findall(text_of(page)) if kind == language]


def pages_with(*languages):
    return [page for page in PAGES if any(blocks(page, language) for language in languages)]


def table_rows(text):
    """The cells of each row, without the tables' heads."""
    bodies = re.findall(r"^\|---.*\n((?:\|.*\n)+)", text, flags=re.MULTILINE)
    return [row[2:-2].split(" | ") for body in bodies for row in body.splitlines()]


def name_of(page):
    return page.name

"""Writes the pairs' tokens and word links a row a pair, as aligners read them."""

import re
from collections.abc import Iterator

from dotgui.corpus import Corpus
from dotgui.corpus.headers import LAYOUT
from dotgui.formats.alignments import pharaoh
from dotgui.formats.base import WORD_LINKS, Format, link_losses
from dotgui.formats.export_losses import counted, paired_trees
from dotgui.formats.sentences import lines
from dotgui.formats.tables.writer import table_text

HEADER = f"{LAYOUT}table header"
"""Marks a corpus whose table named its sides, and holds the name of the column of links."""
BARS = " ||| "

_FORMULA = re.compile(r"=|[+\-@].*(?:\w\(|\|)")


def rows_format(name: str, title: str, extensions: tuple[str, ...], separator: str) -> Format:
    """The registry entry of rows of sentences, which are read like any table."""
    return Format(
        name=name,
        title=title,
        extensions=extensions,
        files=1,
        recognises=lambda text: False,
        write=lambda corpus, paths: {paths[0]: rows_text(corpus, separator)},
        losses=lambda corpus: losses(corpus, separator),
        sentences=True,
    )


def rows_text(corpus: Corpus, separator: str) -> str:
    """Only CSV is quoted, since aligners would take the quotation marks for tokens."""
    rows = _rows(corpus, any(map(pharaoh.line_of, corpus)))
    if separator == ",":
        return table_text(rows, separator)
    if separator == BARS:
        rows = ([cell.replace("|||", "¦¦¦") for cell in row] for row in rows)
    else:
        # After a space a spreadsheet runs no formula, and the tokens are the same.
        rows = ([" " * bool(_FORMULA.match(cell)) + cell for cell in row] for row in rows)
    return "".join(separator.join(row) + "\n" for row in rows)


def losses(corpus: Corpus, separator: str) -> list[str]:
    trees = paired_trees(corpus)
    barred = sum("|||" in tree.sentence for tree in trees if separator == BARS)
    return [
        *link_losses(corpus, WORD_LINKS),
        *lines.tree_losses(trees, keeps_tags=False),
        *counted({"“|||” in words, which becomes “¦¦¦”": barred}, "tree"),
    ]


def _rows(corpus: Corpus, with_links: bool) -> Iterator[list[str]]:
    if (name := dict(corpus.attributes).get(HEADER)) is not None:
        names = [corpus.source_name, corpus.target_name, *[name or "links"] * with_links]
        yield [" ".join(name.split()) for name in names]
    for pair in corpus:
        sentences = [" ".join(lines.written_tokens(tree)) for tree in (pair.source, pair.target)]
        yield sentences + [pharaoh.line_of(pair)] * with_links

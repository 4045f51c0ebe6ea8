"""Makes a corpus of sentences without trees. Their tokens are what spaces set apart."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from dotgui.corpus import Corpus, DamagedPair, Pair, Side, Unpaired
from dotgui.formats.alignments import pharaoh
from dotgui.formats.base import Format
from dotgui.formats.damage import Damage
from dotgui.formats.sentences import lines
from dotgui.formats.sentences.lines import SentenceLine
from dotgui.formats.sentences.writer import HEADER
from dotgui.formats.tables.reader import Row
from dotgui.formats.tables.sentence_pairs import Table
from dotgui.formats.text.files import TextFile, remark


def corpus_of(
    table: Table, path: Path, links: tuple[Format, TextFile] | None, base: int | None
) -> Corpus:
    """The pairs of `table`. A sentence without a partner is kept, and keeps its line of links."""
    file, by_number = TextFile(path, ""), {row.number: row for row in table.rows}
    # In two texts an empty line has its place among the lines of links too.
    numbers = range(1 + bool(table.header), len(table.lines[0]) + 1) if table.lines else by_number
    rows = [by_number.get(number, Row(number, ())) for number in numbers]
    sides = [[_line(table, row, side) for side in (0, 1)] for row in rows]
    pairs: list[Pair | None] = []
    unpaired: list[Unpaired] = []
    faults: dict[int, Damage] = {}
    for place, (row, both) in enumerate(zip(rows, sides, strict=True)):
        source, target = trees = [lines.read_tree(file, line) for line in both]
        pairs.append(None)
        if isinstance(source, Damage) or isinstance(target, Damage):
            faults[place] = next(tree for tree in trees if isinstance(tree, Damage))
        elif row.cells and row.number not in table.faults:
            pairs[place] = Pair("", source, target)
        elif bool(both[0].text) != bool(both[1].text) and (table.lines or any(pairs)):
            alone = (Side.SOURCE, source) if both[0].text else (Side.TARGET, target)
            unpaired.append(Unpaired(*alone))
    texts = [""] * len(rows)

    def take(linked: Sequence[Pair | Damage]) -> None:
        for place, entry in enumerate(linked):
            if isinstance(entry, Pair):
                pairs[place] = entry
            else:
                texts[place] = entry.text
                if pairs[place]:
                    faults[place], pairs[place] = entry, None

    if table.links is not None:
        cells = [(row.number, row.cell(table.links)) for row in rows]
        turned = table.links_turned
        read = pharaoh.read_lines(
            file, cells, [p and p.swapped() if turned else p for p in pairs], base
        )
        take([e.swapped() if turned and isinstance(e, Pair) else e for e in read])
    if links and links[0].links:
        take(links[0].links.read_links(links[1], pairs, base))
    if any("\xa0" in line.text for both in sides for line in both) and any(
        p and p.links for p in pairs
    ):
        remark(
            path, "a no-break space was taken for a part of its token, in counting for the links"
        )
    link_format = links[0].name if links else "pharaoh"
    good, damaged = [], []
    for position, place in enumerate(n for n, pair in enumerate(pairs) if pair or n in faults):
        if pair := pairs[place]:
            good.append(replace(pair, id=str(position + 1)))
        else:
            kept = (*(f"{line.text}\n" for line in sides[place]), texts[place] or "\n")
            where = str(faults[place].file), faults[place].line, faults[place].cause
            damaged.append(DamagedPair(position, "text", kept, *where, link_format=link_format))
    return Corpus(
        tuple(good),
        *table.names,
        unpaired=tuple(unpaired),
        attributes=_header(table),
        damaged=tuple(damaged),
    )


def _line(table: Table, row: Row, side: int) -> SentenceLine:
    column = table.columns[side]
    if not row.cell(column):
        return SentenceLine(row.number, "")
    if table.lines:
        return table.lines[side][row.number - 1]
    return SentenceLine(row.number, (row.raw or row.cells)[column])


def _header(table: Table) -> tuple[tuple[str, str], ...]:
    if table.header is None or table.lines:
        return ()
    return ((HEADER, "" if table.links is None else table.header.cell(table.links)),)

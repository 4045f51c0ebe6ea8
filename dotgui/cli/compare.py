"""Measure how far two annotations of one corpus agree."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence

from dotgui.cli.console import Exit, progress_line, warn
from dotgui.cli.corpus_input import read_pairs
from dotgui.comparison import Comparison, compare
from dotgui.comparison.report import link_rows, record, tree_rows
from dotgui.corpus import Pair
from dotgui.corpus.lengths import COMPARING

_MOST_IDS = 10


def add_options(parser: ArgumentParser) -> None:
    parser.usage = "%(prog)s GOLD OTHER [options]\n       %(prog)s FILES --with FILES [options]"
    add = parser.add_argument
    other = "the other annotation, where either takes several files; FILES is then the gold one"
    add("--with", dest="other", nargs="+", metavar="FILES", help=other)
    add("--json", action="store_true", help="print one JSON object")


def run(arguments: Namespace) -> Exit:
    gold, other = arguments.files, arguments.other
    if other is None:
        if len(gold) != 2:
            warn("give GOLD OTHER, or the gold files, then --with and the other files")
            return Exit.BAD_INPUT
        gold, other = gold[:1], gold[1:]
    corpora = [read_pairs(arguments, files, trees=False) for files in (gold, other)]
    with progress_line() as progress:
        comparison = compare(COMPARING.within(corpora[0]), COMPARING.within(corpora[1]), progress)
    if not comparison.pairs:
        warn("the two annotations have no pair in common")
        return Exit.BAD_INPUT
    if arguments.json:
        print(json.dumps(record(comparison), ensure_ascii=False), flush=True)
    else:
        print(_table(comparison), flush=True)
    return Exit.SUCCESS


def _table(comparison: Comparison) -> str:
    lines = [f"Pairs compared: {len(comparison.pairs):,}"]
    for name, pairs in ("gold", comparison.only_mine), ("other", comparison.only_theirs):
        if pairs:
            lines.append(f"Only in {name}, left out: {len(pairs):,} ({_ids(pairs)})")
    lines.append(f"Trees that differ: {comparison.differing_trees:,}")
    for rows in filter(None, (link_rows(comparison), tree_rows(comparison))):
        lines.append("")
        lines += (f"{title:<18}" + "".join(f"{c:>9}" for c in cells) for title, *cells in rows)
    return "\n".join(lines)


def _ids(pairs: Sequence[Pair]) -> str:
    return ", ".join(pair.id for pair in pairs[:_MOST_IDS]) + ", …" * (len(pairs) > _MOST_IDS)

"""List or count the nodes that match a Tregex pattern."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from pathlib import Path

import dotgui
from dotgui.cli.console import Exit, progress_line, warn
from dotgui.cli.output import refuse_inputs
from dotgui.cli.treebank_input import add_query_options, read_trees_or_pairs, with_heads
from dotgui.formats.tables.writer import table_text
from dotgui.query.concordance import concordance_rows, marked, write_spreadsheet
from dotgui.query.counts import READY_MADE, check_keys, count_by, count_rows
from dotgui.query.errors import PatternError, QueryError
from dotgui.query.examples import like_node
from dotgui.query.search import Match, search
from dotgui.query.syntax import parse_pattern

_LONGEST_BAR = 40


def add_options(parser: ArgumentParser) -> None:
    ask = parser.add_mutually_exclusive_group(required=True).add_argument
    ask("--pattern", help="such as 'NP < PP'; 'PP => SBAR' finds a PP linked to an SBAR")
    ask("--linked", choices=READY_MADE, help="count which of these are linked to which")
    ask("--like", metavar="TREE", help="find phrases like this one in brackets")
    add_query_options(parser)
    add = parser.add_argument
    keys = "count the matches by attributes of theirs (lemma) or of named nodes (verb.lemma)"
    add("--count-by", nargs="+", action="extend", metavar="KEY", help=keys)
    add("--chart", action="store_true", help="draw a bar beside each count")
    add("--json", action="store_true", help="print one JSON object for each match or count")
    add("-o", "--output", type=Path, metavar="OUT", help="write a .csv or .tsv file instead")
    add("--overwrite", action="store_true", help="allow replacing a file that was read")


def run(arguments: Namespace) -> Exit:
    try:
        return _answer(arguments, *_question(arguments))
    except PatternError as error:
        warn(f"in the pattern, {error.with_pointer()}")
    except QueryError as error:
        warn(str(error))
    return Exit.BAD_INPUT


def _question(arguments: Namespace) -> tuple[str, Sequence[str]]:
    """The pattern, and the keys to count by."""
    text, keys = arguments.pattern, arguments.count_by or ()
    if arguments.linked:
        question = READY_MADE[arguments.linked]
        return question.pattern, keys or question.keys
    if arguments.like is not None:
        tree = dotgui.parse_tree(arguments.like)
        text = like_node(tree, tree.root.id)
        warn(f"the pattern is: {text}")
    return text, keys or ["label"] * arguments.chart


def _answer(arguments: Namespace, text: str, keys: Sequence[str]) -> Exit:
    pattern = parse_pattern(text)
    check_keys(keys, pattern)
    reading = read_trees_or_pairs(arguments)
    corpus = with_heads(reading.corpus, arguments)
    with progress_line() as progress:
        matches = search(corpus, pattern, side=arguments.side, progress=progress)
    if arguments.output:
        refuse_inputs([arguments.output], arguments, reading.files)
        names = sorted(pattern.names)
        rows = (
            count_rows(count_by(matches, keys), keys) if keys else concordance_rows(matches, names)
        )
        write_spreadsheet(arguments.output, rows)
    else:
        for line in _counts(matches, keys, arguments) if keys else _listing(matches, arguments):
            print(line)
    if not matches and pattern.uses_links and not any(pair.links for pair in corpus):
        warn("the corpus has no links: “dotgui link” adds them")
    if not arguments.json:
        places = len({match.pair for match in matches})
        warn(f"matches: {len(matches):,}; {'pairs' if corpus.pairs else 'trees'}: {places:,}")
    return Exit.SUCCESS if matches else Exit.NO_CANDIDATE


def _listing(matches: Sequence[Match], arguments: Namespace) -> Iterator[str]:
    for match in matches:
        if arguments.json:
            record = {
                "pair": match.pair,
                "side": match.side.value,
                "match": match.brackets(),
                "nodes": {name: match.brackets(name) for name in match.nodes},
            }
            yield json.dumps(record, ensure_ascii=False)
        else:
            yield "\t".join([match.pair, *(marked(match, side) for side in match.entry.trees)])


def _counts(matches: Sequence[Match], keys: Sequence[str], arguments: Namespace) -> Iterator[str]:
    counts = count_by(matches, keys)
    if arguments.json:
        for values, count in counts:
            record = {**dict(zip(keys, values, strict=True)), "count": count}
            yield json.dumps(record, ensure_ascii=False)
    elif arguments.chart:
        names = [" ".join(value or "—" for value in values) for values, _ in counts]
        width = max(map(len, names), default=0)
        for name, (_, count) in zip(names, counts, strict=True):
            bar = "█" * round(_LONGEST_BAR * count / counts[0][1]) or "▏"
            yield f"{name:<{width}} {count:>7} {bar}"
    elif counts:
        yield table_text(count_rows(counts, keys)).removesuffix("\n")

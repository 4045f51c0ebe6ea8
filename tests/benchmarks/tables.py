"""The benchmarks' common command line, and their Markdown tables."""

from argparse import ArgumentParser


def row_parser(description, rows):
    parser = ArgumentParser(description=description)
    parser.add_argument(
        "--row", nargs="+", choices=list(rows), default=list(rows), help="run only these rows"
    )
    return parser


def print_head(*titles):
    print_row(*titles)
    print("|---" * len(titles) + "|")


def print_row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)

"""Prints a table of cross-validated accuracy, in both directions."""

import dotgui
from tests.benchmarks.tables import print_head, print_row, row_parser


def print_accuracy(description, rows):
    """`rows` gives for each name a corpus, and the keyword arguments of `dotgui.evaluate`."""
    parser = row_parser(description, rows)
    parser.add_argument("--folds", type=int, default=10)
    parser.add_argument("--jobs", type=int, default=0, help="0, the default, for every core")
    arguments = parser.parse_args()
    print("Per cent, source → target / target → source.\n")
    print_head("Row", "Lemmatised", "Exact", "Top 5", "Coverage")
    for name in arguments.row:
        corpus, choices = rows[name]
        choices = {"folds": arguments.folds, "jobs": arguments.jobs, **choices}
        both = [dotgui.evaluate(corpus, reverse=reverse, **choices) for reverse in (False, True)]
        cells = (
            " / ".join(f"{evaluation.measures[measure].value:.1f}" for evaluation in both)
            for measure in ("lemmatised", "exact", "top_5", "coverage")
        )
        print_row(name, *cells)

"""How many typed everyday sentences sample:questions gets exactly right, letter case included.

Only the development file's misses are printed, so that the test file stays unseen.
"""

from pathlib import Path

import dotgui
from dotgui.evaluation.measures import wilson
from tests.benchmarks.tables import print_head, print_row, row_parser

FOLDER = Path(__file__).resolve().parents[1] / "everyday"


def misses_of(model, pairs, reverse):
    misses = []
    for pair in pairs:
        given, expected = reversed(pair) if reverse else pair
        result = model.transform(given, reverse=reverse, n=1)
        output = result[0].sentence if result else f"({result.problem})"
        if output != expected:
            misses.append(f"input     {given}\nexpected  {expected}\noutput    {output}")
    return misses


def main():
    arguments = row_parser(__doc__, ("development", "test")).parse_args()
    model, shown = dotgui.train(dotgui.load("sample:questions")), []
    print_head("Sentences", "Pairs", "Statement → question, %", "Question → statement, %")
    for name in arguments.row:
        lines = (FOLDER / f"{name}.tsv").read_text("utf-8").splitlines()
        pairs = [line.split("\t") for line in lines if line and not line.startswith("#")]
        both = [misses_of(model, pairs, reverse) for reverse in (False, True)]
        scores = [wilson(len(pairs) - len(misses), len(pairs)) for misses in both]
        print_row(
            name, len(pairs), *(f"{s.value:.1f} ({s.low:.1f} – {s.high:.1f})" for s in scores)
        )
        if name == "development":
            shown = both[0] + both[1]
    for miss in shown:
        print(f"\n{miss}")


if __name__ == "__main__":
    main()

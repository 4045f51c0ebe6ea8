"""Times ten typical patterns on the Penn Treebank sample against ``nltk.tgrep``.

python -m tests.benchmarks.searching
"""

import time

from nltk import ParentedTree, tgrep

import dotgui
from dotgui.collector import collect_rarely
from dotgui.query.search import search
from tests.benchmarks.corpora import data

PATTERNS = (
    "NP < PP",
    "VP << VBN",
    "/^NP/ <- NNS",
    "S < (/^NP-SBJ/ $.. VP)",
    "VP < (NP $. PP)",
    "NP !< DT < NN",
    "DT . JJ",
    "PP < (IN < of) > NP",
    "SBAR <, WHADVP|IN",
    "/^VB/ >> (SBAR > VP)",
)


def timed(job):
    start = time.process_time()
    result = job()
    return time.process_time() - start, result


def main():
    collect_rarely()
    trees = dotgui.load_treebank(data("wsj-sample"))
    their_setup, parented = timed(lambda: [ParentedTree.convert(dotgui.to_nltk(t)) for t in trees])
    our_setup, _ = timed(lambda: search(trees, "NOTHING"))
    print("| Pattern | Nodes | nltk.tgrep, s | dotgui, s | Ratio |\n|---|---|---|---|---|")
    totals = [0.0, 0.0]
    for pattern in PATTERNS:
        theirs, nodes = timed(lambda p=pattern: list(tgrep.tgrep_positions(p, parented)))
        ours, matches = timed(lambda p=pattern: search(trees, p))
        found = len({match.found for match in matches})
        assert found == sum(map(len, nodes)), (pattern, found, sum(map(len, nodes)))
        totals = [totals[0] + theirs, totals[1] + ours]
        shown = pattern.replace("|", "\\|")
        print(f"| `{shown}` | {found:,} | {theirs:.2f} | {ours:.2f} | {theirs / ours:.1f} |")
    for title, (theirs, ours) in {
        "All ten": totals,
        "With preparing the trees": (totals[0] + their_setup, totals[1] + our_setup),
    }.items():
        print(f"| {title} | | {theirs:.2f} | {ours:.2f} | {theirs / ours:.1f} |")


if __name__ == "__main__":
    main()

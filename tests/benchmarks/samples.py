"""The transfer model's accuracy on each sample, from trees and from sentences."""

import dotgui
from tests.benchmarks.scoring import print_accuracy

NAMES = ("questions", "negation", "passive", "wh-questions", "dutch-clauses", "english-french")

if __name__ == "__main__":
    rows = {
        f"{name}/{given}": (dotgui.load(f"sample:{name}"), {"trees": given == "trees"})
        for name in NAMES
        for given in ("trees", "sentences")
    }
    print_accuracy(__doc__, rows)

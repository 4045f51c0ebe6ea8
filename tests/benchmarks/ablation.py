"""What each part of the transfer model adds on the WSJ questions."""

from dotgui.grammar.options import PARTS, Options
from tests.benchmarks.corpora import questions
from tests.benchmarks.scoring import print_accuracy

if __name__ == "__main__":
    corpus = questions()
    models = {"whole": Options()} | {f"no-{part}": Options(without=(part,)) for part in PARTS}
    rows = {
        f"{given}:{name}": (corpus, {"options": options, "trees": given == "tree"})
        for given in ("sentence", "tree")
        for name, options in models.items()
    }
    print_accuracy(__doc__, rows)

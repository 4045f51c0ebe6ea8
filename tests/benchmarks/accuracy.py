"""The transfer model's accuracy on the WSJ questions, with nothing of a test fold known."""

from dotgui import Options
from tests.benchmarks.corpora import data, questions
from tests.benchmarks.scoring import print_accuracy

if __name__ == "__main__":
    corpus, background = questions(), Options(background=(str(data("wsj-sample")),))
    rows = {
        "sentence": (corpus, {}),
        "background": (corpus, {"options": background}),
        "tree": (corpus, {"trees": True}),
    }
    print_accuracy(__doc__, rows)

"""What borrowing a structure, where there is no parse, adds to the plain model."""

from dotgui import Options
from tests.benchmarks.corpora import questions
from tests.benchmarks.scoring import print_accuracy

if __name__ == "__main__":
    corpus = questions()
    rows = {
        "plain" + "-known-words" * known + "-guess" * guess: (
            corpus,
            {"options": Options(plain=True, guess=guess), "known_words": known},
        )
        for known in (False, True)
        for guess in (False, True)
    }
    print_accuracy(__doc__, rows)

"""The table of "Using DOP for transformations", as the plain model with its options scores it."""

from dataclasses import replace

from dotgui import Options
from tests.benchmarks.corpora import questions
from tests.benchmarks.scoring import print_accuracy

if __name__ == "__main__":
    corpus, smoothed = questions(), Options(plain=True, smoothing=True)
    prepared = replace(smoothed, mark_aux=True, fold_labels=True)
    models = {
        "unsmoothed": Options(plain=True),
        "original": smoothed,
        "right-branching": replace(smoothed, binarise="right"),
        "right-branching-unmarked": replace(smoothed, binarise="right", marks=False),
        "original-aux-folded": prepared,
        "right-branching-aux-folded": replace(prepared, binarise="right"),
    }
    rows = {
        name: (corpus, {"options": model, "known_words": True}) for name, model in models.items()
    }
    print_accuracy(__doc__, rows)

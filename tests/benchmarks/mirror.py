"""Accuracy from trees that are mirrored or relabelled, which a rule written for English fails."""

from tests.benchmarks.corpora import disguised, questions
from tests.benchmarks.scoring import print_accuracy

if __name__ == "__main__":
    corpus = questions()
    corpora = {
        "original": corpus,
        "mirrored": disguised(corpus, rename=False),
        "renamed": disguised(corpus, mirror=False),
        "both": disguised(corpus),
    }
    print_accuracy(__doc__, {name: (pairs, {"trees": True}) for name, pairs in corpora.items()})

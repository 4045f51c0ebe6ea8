"""What ten times the corpus costs in time and peak memory, for training and for parsing.

Both sizes parse the same sentences: some of the smaller corpus, and some that neither has, which
the plain model refuses. Memory is counted from after the libraries have loaded.
"""

from statistics import fmean

import dotgui
from tests.benchmarks.corpora import altered_corpus
from tests.benchmarks.measuring import MODELS, alone, peak_megabytes, timed, warm_up
from tests.benchmarks.tables import print_head, print_row, row_parser

COLUMNS = ("Training, s", "Peak, MB", "Seen sentence, ms", "Unseen sentence, ms", "Peak, MB")
SENTENCES = 14
"""As many as the Penn sample has beyond 3,900."""


def measure(item):
    name, size, smaller = item
    warm_up(MODELS[name])
    before = peak_megabytes()
    corpus = altered_corpus(size)

    def train():
        model = dotgui.train(corpus, options=MODELS[name])
        # A direction is trained on first use.
        model.transform(min((pair.source.sentence for pair in corpus.pairs[:smaller]), key=len))
        return model

    seconds, model = timed(train)
    trained = peak_megabytes() - before
    seen = corpus.pairs[: smaller : max(1, smaller // SENTENCES)]
    parsing = [
        1000 * fmean(timed(model.transform, pair.source.sentence)[0] for pair in pairs)
        for pairs in (seen, altered_corpus(SENTENCES, from_end=True))
    ]
    return seconds, trained, *parsing, peak_megabytes() - before


def main():
    parser = row_parser(__doc__, MODELS)
    parser.add_argument("--pairs", type=int, default=390, help="the smaller size (default: 390)")
    arguments = parser.parse_args()
    print_head("Model", "Pairs", *COLUMNS)
    for name in arguments.row:
        figures = []
        for size in (arguments.pairs, 10 * arguments.pairs):
            figures.append(alone(measure, (name, size, arguments.pairs)))
            print_row(name, size, *(f"{figure:.1f}" for figure in figures[-1]))
        ratios = (
            f"{large / small:.1f}" if small else "–" for small, large in zip(*figures, strict=True)
        )
        print_row(name, "ratio", *ratios)


if __name__ == "__main__":
    main()

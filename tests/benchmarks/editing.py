"""The time from a link edit to refreshed candidates, and the whole process's peak memory.

A sentence is tried, and then a link is removed, each time in another pair. The sentence is that
pair's own, or one not in the corpus. The garbage collector is set as the window sets it.
"""

from statistics import median

import dotgui
from dotgui.collector import collect_rarely
from dotgui.corpus.link_edits import remove_link
from tests.benchmarks.corpora import altered_corpus, questions
from tests.benchmarks.measuring import MODELS, alone, peak_megabytes, timed, warm_up
from tests.benchmarks.tables import print_head, print_row, row_parser

EDITS = 10


def refresh(model, edited, sentence):
    model = model.updated(edited)
    model.transform(sentence, quick=True)
    return model


def measure(item):
    name, size = item
    collect_rarely()
    warm_up(MODELS[name])
    corpus = altered_corpus(size) if size else dotgui.link(questions())
    unseen = altered_corpus(EDITS, from_end=True)
    model = dotgui.train(corpus, options=MODELS[name])
    model.transform(corpus[0].source.sentence)
    cells = []
    for own in (True, False):
        times = []
        for edit in range(EDITS):
            index = edit * len(corpus) // EDITS
            pair = corpus[index]
            link = pair.links[len(pair.links) // 2]
            sentence = (pair if own else unseen[edit]).source.sentence
            model.transform(sentence, quick=True)
            corpus = corpus.with_pair(index, remove_link(pair, *link.ends))
            seconds, model = timed(refresh, model, corpus, sentence)
            times.append(seconds)
        cells.append(f"{median(times):.2f} / {max(times):.2f}")
    return len(corpus), *cells, f"{peak_megabytes():.0f}"


def main():
    rows = [f"{name}:{corpus}" for corpus in ("questions", "large") for name in MODELS]
    parser = row_parser(__doc__, rows)
    parser.add_argument("--pairs", type=int, default=3900, help="the large size (default: 3900)")
    arguments = parser.parse_args()
    print_head("Model", "Pairs", "Own sentence, median / worst s", "Unseen sentence", "Peak, MB")
    for row in arguments.row:
        name, corpus = row.split(":")
        print_row(name, *alone(measure, (name, arguments.pairs if corpus == "large" else None)))


if __name__ == "__main__":
    main()

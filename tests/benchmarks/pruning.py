"""What the plain model's edge budget costs in accuracy, on held-out altered Penn sentences.

The held-out sentences are those whose words the corpus has. Each row is compared with the first.
"""

from itertools import islice
from statistics import fmean

from dotgui import Ranking
from dotgui.dop.model import DopModel
from dotgui.dop.ranking import EDGE_BUDGET, plain_candidates
from dotgui.grammar.options import Options
from dotgui.parsing.failures import NoParse
from dotgui.progress import silent
from tests.benchmarks.corpora import altered_corpus
from tests.benchmarks.measuring import MODELS, timed, warm_up
from tests.benchmarks.tables import print_head, print_row, row_parser

BUDGETS = {
    "larger": 10 * EDGE_BUDGET,
    "default": EDGE_BUDGET,
    "tenth": EDGE_BUDGET // 10,
    "hundredth": EDGE_BUDGET // 100,
}


def best(grammar, pair, budget):
    try:
        words = pair.source.sentence.split()
        return plain_candidates(grammar, words, Ranking.SENTENCE, 1, silent, budget=budget)[0]
    except NoParse:
        return None


def percent(flags):
    return f"{100 * fmean(map(bool, flags)):.1f}"


def main():
    parser = row_parser(__doc__, BUDGETS)
    parser.add_argument("--pairs", type=int, default=3900, help="a tenth is held out")
    parser.add_argument("--sentences", type=int, default=50, help="the most that are tested")
    arguments = parser.parse_args()
    warm_up(MODELS["plain"])
    corpus = altered_corpus(arguments.pairs)
    training = [pair for i, pair in enumerate(corpus) if i % 10]
    known = {word.form for pair in training for word in pair.source.words}
    covered = (p for p in corpus.pairs[::10] if known.issuperset(p.source.sentence.split()))
    tested = list(islice(covered, arguments.sentences))
    if not tested:
        parser.error("every held-out sentence has an unknown word: use more pairs")
    grammar = DopModel(Options(plain=True), False).updated(training).grammar
    print(f"{len(tested)} sentences, {len(training)} training pairs.\n")
    print_head(
        "Edges", "Exact, %", "Same best, %", "Coverage, %", "Lower bound, %", "ms a sentence"
    )
    first = None
    for name in arguments.row:
        runs = [timed(best, grammar, pair, BUDGETS[name]) for pair in tested]
        outputs = [candidate and candidate.tree.sentence for _, candidate in runs]
        first = first or outputs
        print_row(
            f"{BUDGETS[name]:,}",
            percent(o == pair.target.sentence for o, pair in zip(outputs, tested, strict=True)),
            percent(o == other for o, other in zip(outputs, first, strict=True)),
            percent(outputs),
            percent(candidate and candidate.lower_bound for _, candidate in runs),
            f"{1000 * fmean(seconds for seconds, _ in runs):.0f}",
        )


if __name__ == "__main__":
    main()

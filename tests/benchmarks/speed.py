"""Parsing time beside nltk.ViterbiParser, on every fourth WSJ declarative, lower-cased.

All learn from the 139 pairs. These sentences are in the corpus, so the row "unseen" also times the
transfer model on them with a corpus that lacks them.
"""

from dataclasses import replace
from statistics import fmean

import dotgui
from dotgui import Tree, Word
from tests.benchmarks.corpora import questions
from tests.benchmarks.measuring import MODELS, alone, timed, warm_up
from tests.benchmarks.tables import print_head, print_row, row_parser


def lowered(node):
    if isinstance(node, Word):
        return replace(node, form=node.form.lower())
    return replace(node, children=tuple(map(lowered, node.children)))


def viterbi(corpus):
    import nltk

    trees = [nltk.Tree.fromstring(dotgui.format_tree(pair.source)) for pair in corpus]
    for tree in trees:
        tree.chomsky_normal_form(horzMarkov=1)
    rules = [rule for tree in trees for rule in tree.productions()]
    grammar = nltk.induce_pcfg(nltk.Nonterminal(trees[0].label()), rules)
    parser = nltk.ViterbiParser(grammar, max_time=None)
    return lambda sentence: list(parser.parse(sentence.split()))


def measure(item):
    name, every = item
    pairs = tuple(
        replace(p, source=Tree(lowered(p.source.root)), target=Tree(lowered(p.target.root)))
        for p in questions()
    )
    sentences = [pair.source.sentence for pair in pairs[::every]]
    if name == "nltk":
        parse = viterbi(pairs)
    else:
        options = MODELS["plain" if name == "plain" else "default"]
        warm_up(options)
        learned = tuple(pair for i, pair in enumerate(pairs) if name != "unseen" or i % every)
        parse = dotgui.train(dotgui.Corpus(learned), options=options).transform
        parse(pairs[1].source.sentence)
    runs = [timed(parse, sentence) for sentence in sentences]
    return fmean(seconds for seconds, _ in runs), f"{sum(bool(r) for _, r in runs)} of {len(runs)}"


def main():
    parser = row_parser(__doc__, [*MODELS, "unseen"])
    parser.add_argument("--every", type=int, default=4, help="parse every so many (default: 4)")
    arguments = parser.parse_args()
    print_head("Parser", "ms a sentence", "Times as fast", "Answered")
    seconds = {}
    for name in ("nltk", *arguments.row):
        seconds[name], answered = alone(measure, (name, arguments.every))
        ratio = seconds["nltk"] / seconds[name]
        print_row(name, f"{1000 * seconds[name]:.1f}", f"{ratio:.0f}", answered)


if __name__ == "__main__":
    main()

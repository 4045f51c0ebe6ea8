"""Measures changes of scheme, learned head tables, and translation, on the dev files.

python -m tests.benchmarks.conversion [schemes] [heads] [translation]
"""

import sys
import time
from dataclasses import replace
from functools import cache
from statistics import fmean

from nltk.translate.bleu_score import SmoothingFunction, corpus_bleu

import dotgui
from dotgui import Corpus, Pair
from dotgui.corpus.head_learning import head_examples, learn_heads
from dotgui.corpus.heads import COLLINS
from dotgui.corpus.percolation import as_dependencies
from dotgui.evaluation.measures import measure
from dotgui.evaluation.outcomes import score_pair
from dotgui.evaluation.tree_scores import tree_scores
from tests.benchmarks.corpora import data


def load(folder, part, *names):
    return dotgui.load(*(data(folder) / f"{part}.{name}" for name in names))


def report(title, training, test, reverse=False):
    """Prints a row, and gives each test pair's best candidate and its outcome."""
    test = [pair.swapped() if reverse else pair for pair in test]
    start = time.process_time()
    model = dotgui.train(training)
    model.transform(test[0].source, reverse=reverse)
    seconds = time.process_time() - start
    results = [model.transform(pair.source, reverse=reverse, n=1) for pair in test]
    outcomes = [score_pair(0, pair, result) for pair, result in zip(test, results, strict=True)]
    figures = {name: f"{estimate.value:.1f}" for name, estimate in measure(outcomes).items()}
    cells = [figures[name] for name in ("heads", "labelled_arcs", "exact", "bleu")]
    confidence = f"{100 * fmean(result[0].confidence for result in results):.1f}"
    print(f"| {title} | {' | '.join(cells)} | {confidence} | {seconds:.0f} |", flush=True)
    return [result[0] for result in results], outcomes


def schemes():
    training, test = (load("fr-ud-sud", p, "ud.conllu", "sud.conllu") for p in ("train", "dev"))
    for size in (100, len(training)):
        some = replace(training, pairs=training.pairs[:size])
        found = zip(*report(f"UD to SUD, {size} pairs", some, test), strict=True)
        hits = [outcome.exact for _, outcome in sorted(found, key=lambda f: f[0].confidence)]
        print(
            f"  exact, less and more confident half: {fmean(hits[:50]):.0%}, {fmean(hits[50:]):.0%}"
        )
        report(f"SUD to UD, {size} pairs", some, test, reverse=True)


@cache
def _penn_file(name):
    return dotgui.load_treebank(data("wsj-sample") / f"{name}.mrg")


def _head_pairs(part):
    for tree in dotgui.load_treebank(data("heads-wsj") / f"{part}.conllu"):
        name, number = tree.id.split(".")
        yield Pair(tree.id, _penn_file(name)[int(number) - 1], tree)


def heads():
    training, test = (tuple(_head_pairs(part)) for part in ("train", "dev"))
    tables = {"Collins's table": COLLINS}
    for size in (50, len(training)):
        start = time.process_time()
        table = learn_heads(head_examples(training[:size]))
        tables[f"learned from {size} trees in {time.process_time() - start:.1f} s"] = table
    for title, table in tables.items():
        scores = [tree_scores(as_dependencies(p.source, table), p.target)["heads"] for p in test]
        print(f"  {title}: {sum(s.shared for s in scores) / sum(s.expected for s in scores):.1%}")
    report("Penn phrases to heads", Corpus(training), test)


def translation():
    names = "da.conll", "en.conll", "links"
    training, test = (load("cdt-da-en", part, *names) for part in ("train", "dev"))
    _, outcomes = report("Danish to English", training, test.pairs[:100])
    outputs = [[word.lower() for word in outcome.output] for outcome in outcomes]
    expected = [[[word.lower() for word in outcome.expected]] for outcome in outcomes]
    bleu = corpus_bleu(expected, outputs, smoothing_function=SmoothingFunction().method2)
    print(f"  BLEU by NLTK, smoothing 2: {100 * bleu:.1f}")


if __name__ == "__main__":
    print("| | Heads | Relations | Exact | BLEU | Mean confidence | Training, CPU s |")
    for part in sys.argv[1:] or ("schemes", "heads", "translation"):
        {"schemes": schemes, "heads": heads, "translation": translation}[part]()

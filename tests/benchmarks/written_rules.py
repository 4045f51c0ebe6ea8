"""Measures the shipped written rules: on questions beside the learned ones, and on deep input.

python -m tests.benchmarks.written_rules [questions] [deep]
"""

import sys

from nltk.translate.bleu_score import SmoothingFunction, corpus_bleu

import dotgui
from dotgui.evaluation.protocol import Protocol
from dotgui.evaluation.rule_comparison import SYSTEMS, compare_rules
from dotgui.query.rewriting.rewriter import Rewriter
from dotgui.query.rewriting.syntax import read_rule_file
from tests.benchmarks.corpora import data, questions


def on_questions():
    corpus, options = questions(), dotgui.Options(rules=read_rule_file("sample:questions"))
    print(f"| Exact (lemmatised), % | {' | '.join(SYSTEMS)} |\n|---|---|---|---|")
    for trees in (True, False):
        for reverse in (False, True):
            protocol = Protocol(reverse=reverse, trees=trees)
            figures = (each.measures for each in compare_rules(corpus, protocol, options).values())
            cells = (f"{m['exact'].value:.1f} ({m['lemmatised'].value:.1f})" for m in figures)
            print(f"| {protocol.describe(corpus)} | {' | '.join(cells)} |", flush=True)


def on_deep_input():
    rewriter = Rewriter(read_rule_file("sample:english-deep"))
    deep, surface = (
        dotgui.load_treebank(data("sr19-en") / f"dev.{kind}.conllu") for kind in ("deep", "surface")
    )
    outputs = [rewriter.pair_from(tree).target.sentence.lower().split() for tree in deep]
    references = [[tree.sentence.lower().split()] for tree in surface]
    bleu = corpus_bleu(references, outputs, smoothing_function=SmoothingFunction().method2)
    print(f"sr19-en dev, deep, {len(deep)} sentences: BLEU {100 * bleu:.1f}")


if __name__ == "__main__":
    for part in sys.argv[1:] or ("questions", "deep"):
        {"questions": on_questions, "deep": on_deep_input}[part]()

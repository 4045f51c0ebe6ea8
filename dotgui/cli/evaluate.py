"""Measure how well the model transforms pairs that it has not seen."""

import json
from argparse import ArgumentParser, Namespace
from dataclasses import asdict

import dotgui
from dotgui.cli.console import Exit, progress_line, warn
from dotgui.cli.corpus_input import read_pairs
from dotgui.cli.counts import add_jobs_option, at_least
from dotgui.cli.dictionary import add_dictionary_option, with_dictionary
from dotgui.cli.model_options import add_model_options, chosen_options
from dotgui.corpus.sentences import lacks_trees
from dotgui.evaluation.measures import Evaluation
from dotgui.evaluation.protocol import NothingToEvaluate, Protocol


def add_options(parser: ArgumentParser) -> None:
    split = parser.add_mutually_exclusive_group().add_argument
    split(
        "--folds", type=at_least(2), metavar="N", help="test pair i in fold i mod N (default: 10)"
    )
    split("--test", nargs="+", metavar="FILES", help="test these pairs instead of folds")
    add = parser.add_argument
    add("--reverse", action="store_true", help="go from the target side to the source side")
    add("--trees", action="store_true", help="give the model each tree, not only its words")
    add("--known-words", action="store_true", help="add the test words and tags to the lexicon")
    add("--json", action="store_true", help="print one JSON object, which also lists the misses")
    add_dictionary_option(parser)
    add_jobs_option(parser, default="all")
    add_model_options(parser)


def run(arguments: Namespace) -> Exit:
    from dotgui.evaluation.cross_validation import evaluate
    from dotgui.evaluation.rule_comparison import compare_rules, comparison_lines

    # Each fold makes its own trees, or the test pairs would shape those that it learns from.
    corpus = with_dictionary(read_pairs(arguments, trees=False), arguments)
    test = read_pairs(arguments, arguments.test, trees=False) if arguments.test else None
    if arguments.trees and lacks_trees(test or corpus):
        warn("--trees needs trees, and these sentences have none")
        return Exit.BAD_INPUT
    try:
        with progress_line() as progress:
            protocol = Protocol(
                arguments.folds or Protocol.folds,
                test,
                arguments.reverse,
                arguments.trees,
                arguments.known_words,
            )
            options = chosen_options(arguments, corpus)
            if options.rules:
                compared = compare_rules(corpus, protocol, options, arguments.jobs, progress)
                evaluation = compared["both"]
            else:
                compared = {}
                evaluation = evaluate(
                    corpus, protocol, options, jobs=arguments.jobs, progress=progress
                )
    except NothingToEvaluate as error:
        warn(str(error))
        return Exit.BAD_INPUT
    if arguments.json:
        record = _record(evaluation, protocol)
        if compared:
            record["rules"] = {k: _record(e, protocol)["measures"] for k, e in compared.items()}
        print(json.dumps(record, ensure_ascii=False), flush=True)
    else:
        lines = [_table(evaluation, protocol, corpus), *comparison_lines(compared)]
        print("\n".join(lines), flush=True)
    return Exit.SUCCESS


def _table(evaluation: Evaluation, protocol: Protocol, corpus: dotgui.Corpus) -> str:
    rows = [("", "", "95% interval"), *evaluation.rows()]
    lines = [f"{title:<14}{value:>7}   {interval}" for title, value, interval in rows]
    return "\n".join([f"{protocol.describe(corpus)}: {len(evaluation.outcomes):,} tested", *lines])


def _record(evaluation: Evaluation, protocol: Protocol) -> dict[str, object]:
    return {
        "pairs": len(evaluation.outcomes),
        "folds": protocol.folds if protocol.test is None else None,
        "reverse": protocol.reverse,
        "trees": protocol.trees,
        "known_words": protocol.known_words,
        "measures": {name: asdict(estimate) for name, estimate in evaluation.measures.items()},
        "misses": [
            {
                "pair": miss.pair_id,
                "input": " ".join(miss.input),
                "expected": " ".join(miss.expected),
                "output": None if miss.output is None else " ".join(miss.output),
                "problem": miss.problem,
                "lemmatised": miss.lemmatised,
                "top_5": miss.in_top,
                "trees": {name: overlap._asdict() for name, overlap in miss.trees.items()},
            }
            for miss in evaluation.misses
        ],
    }

"""Fill in an attribute that nodes lack, such as a functor, a role or a relation."""

from __future__ import annotations

import json
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from dotgui.cli.console import Exit, progress_line, warn
from dotgui.cli.corpus_input import read_input
from dotgui.cli.output import add_output_options, check_output, refuse_inputs, write_output
from dotgui.corpus import Corpus, Side, Tree
from dotgui.corpus.rebuilding import with_tree
from dotgui.labelling.attributes import attributes_in, find_attribute
from dotgui.labelling.teachers import teachers

if TYPE_CHECKING:
    from dotgui.labelling.labeller import Labeller, Suggestion

FILES = "INPUT: a treebank, a corpus, or SOURCE TARGET [LINKS]"


def add_options(parser: ArgumentParser) -> None:
    add_output_options(parser)
    add = parser.add_argument_group("labelling").add_argument
    name = "relation, tag, xpos, a key of FEATS or MISC, or an XML attribute"
    add("--attribute", required=True, metavar="NAME", help=name)
    training = "treebanks or corpora (default: the labels that the input has)"
    add("--train", nargs="+", default=(), metavar="TREEBANK", help=training)
    sides = [side.value for side in Side]
    add("--side", choices=sides, default=sides[0], help="of a corpus of pairs (default: source)")
    least = "leave a node blank below this confidence, from 0 to 1"
    add("--min-confidence", type=_probability, default=0.0, metavar="P", help=least)
    add("--json", action="store_true", help="print each label with its confidence and reasons")


def _probability(text: str) -> float:
    try:
        if 0 <= (value := float(text)) <= 1:
            return value
    except ValueError:
        pass
    raise ArgumentTypeError(f"“{text}” is not a number from 0 to 1")


def run(arguments: Namespace) -> Exit:
    from dotgui.labelling.labeller import Labeller

    check_output(arguments)
    reading = read_input(arguments, prefer_lone=True)
    training = [read_input(arguments, [name], prefer_lone=True) for name in arguments.train]
    read = [file for each in (reading, *training) for file in each.files]
    refuse_inputs(list(map(Path, arguments.output)), arguments, read)
    trees = [
        tree
        for each in training or [reading]
        for tree in teachers(each.corpus, _side(each.corpus, arguments))
    ]
    try:
        attribute = find_attribute(arguments.attribute, attributes_in(trees))
    except ValueError as error:
        warn(str(error))
        return Exit.BAD_INPUT
    if not {tree.dependency for tree in trees} & _kinds(reading.corpus):
        warn("the input and the training trees must both be dependency trees, or both phrase trees")
        return Exit.BAD_INPUT
    with progress_line() as progress:
        labeller = Labeller(trees, attribute, progress)
    write_output(_labelled(reading.corpus, labeller, arguments), arguments, read)
    return Exit.SUCCESS


def _side(corpus: Corpus, arguments: Namespace) -> Side:
    return Side(arguments.side) if corpus.pairs else Side.SOURCE


def _kinds(corpus: Corpus) -> set[bool]:
    paired = (pair.tree(side) for pair in corpus for side in Side)
    return {tree.dependency for tree in (*paired, *(each.tree for each in corpus.unpaired))}


def _labelled(corpus: Corpus, labeller: Labeller, arguments: Namespace) -> Corpus:
    side = _side(corpus, arguments)
    counts: list[int] = []

    def filled(tree: Tree) -> Tree:
        progress("Labelling", len(counts), len(corpus) + len(corpus.unpaired))
        taken = [s for s in labeller.suggest(tree) if s.confidence >= arguments.min_confidence]
        counts.append(len(taken))
        for suggestion in taken if arguments.json else ():
            print(_record(len(counts), tree, suggestion))
        return labeller.taking(tree, taken)

    with progress_line() as progress:
        pairs = tuple(with_tree(pair, side, filled(pair.tree(side))) for pair in corpus)
        alone = tuple(
            replace(each, tree=filled(each.tree)) if each.side is side else each
            for each in corpus.unpaired
        )
    warn(f"trees: {len(counts):,}; values of {labeller.attribute.name} filled in: {sum(counts):,}")
    return replace(corpus, pairs=pairs, unpaired=alone)


def _record(number: int, tree: Tree, suggestion: Suggestion) -> str:
    record = {
        "tree": number,
        "node": suggestion.node,
        "words": " ".join(word.form for word in tree.words_under(suggestion.node)),
        "value": suggestion.value,
        "confidence": round(suggestion.confidence, 4),
        "reasons": suggestion.reasons,
        "alternatives": {value: round(chance, 4) for value, chance in suggestion.alternatives},
    }
    return json.dumps(record, ensure_ascii=False)

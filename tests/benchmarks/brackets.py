"""Induced brackets against those of a treebank: ``python -m tests.benchmarks.brackets``."""

from argparse import ArgumentParser
from functools import partial
from random import Random
from time import process_time

from dotgui import load_treebank
from dotgui.induction.abl import ALIGNMENTS, SELECTIONS, induce_trees
from tests.benchmarks.corpora import data
from tests.benchmarks.measuring import peak_megabytes
from tests.benchmarks.tables import print_head, print_row

LONGEST = 10
NOT_WORDS = {",", ".", ":", "``", "''", "-LRB-", "-RRB-", "#", "$"}


def spoken(tree):
    return [word for word in tree.pronounced if word.label not in NOT_WORDS]


def brackets(tree):
    """The spans of two words or more, short of the whole sentence."""
    places = {word.id: place for place, word in enumerate(spoken(tree))}
    covered = ([places[w.id] for w in tree.words_under(n) if w.id in places] for n in tree.nodes)
    return {(own[0], own[-1] + 1) for own in covered if 1 < len(own) < len(places)}


def right_branching(length):
    return {(start, length) for start in range(1, length - 1)}


def random_splits(start, end, random):
    if end - start < 2:
        return set()
    split = random.randrange(start + 1, end)
    return {(start, end)} | random_splits(start, split, random) | random_splits(split, end, random)


def scores(gold, runs):
    """Precision, recall and F over the whole corpus, each as the mean of the runs."""
    wanted, rows = sum(map(len, gold)), []
    for found in runs:
        right = sum(len(a & b) for a, b in zip(gold, found, strict=True))
        given = sum(map(len, found))
        rows.append((right / given, right / wanted, 2 * right / (given + wanted)))
    return [f"{100 * sum(column) / len(rows):.1f}" for column in zip(*rows, strict=True)]


def accuracy(treebank, seeds):
    short = [tree for tree in treebank if 0 < len(spoken(tree)) <= LONGEST]
    sentences = [[word.form for word in spoken(tree)] for tree in short]
    gold = [brackets(tree) for tree in short]
    print(f"{len(short)} sentences, {sum(map(len, gold))} brackets, {len(seeds)} seeds")
    print_head("Method", "Precision", "Recall", "F")
    lengths = [len(sentence) for sentence in sentences]
    print_row("right-branching", *scores(gold, [list(map(right_branching, lengths))]))
    runs = [[random_splits(0, n, r) - {(0, n)} for n in lengths] for r in map(Random, seeds)]
    print_row("random", *scores(gold, runs))

    def measure(name, **choices):
        runs = [map(brackets, induce_trees(sentences, seed=seed, **choices)) for seed in seeds]
        print_row(name, *scores(gold, map(list, runs)))

    for alignment in ALIGNMENTS:
        for selection in SELECTIONS:
            measure(f"`{alignment}`, `{selection}`", alignment=alignment, selection=selection)
    for selection in SELECTIONS[1:]:
        paper = {"merging": "context", "repeat": False}
        measure(f"`default`, `{selection}`, as in the paper", selection=selection, **paper)
    measure('`default`, `branch`, `merging="context"`', merging="context")
    for depth in (1, 2, 3):
        measure(f"`default`, `leaf`, depth {depth}", selection="leaf", depth=depth)
    measure("`default`, `branch`, depth 2", depth=2)


def note(reached, activity, done, total):
    reached[activity] = done


def speed(treebank):
    sentences = [[word.form for word in tree.pronounced] for tree in treebank]
    induce_trees(sentences[:50], depth=2)
    print(f"{len(sentences)} sentences, {sum(map(len, sentences))} tokens")
    print_head("Choices", "Seconds", "Parsed again", "Peak MB so far")
    for choices in ({}, {"depth": 2}, {"alignment": "all"}):
        start = process_time()
        reached = {}
        induce_trees(sentences, progress=partial(note, reached), **choices)
        seconds, reparsed = f"{process_time() - start:.1f}", reached.get("Parsing again", 0)
        print_row(choices or "defaults", seconds, reparsed, f"{peak_megabytes():.0f}")


def main():
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=3, help="how many runs to average")
    parser.add_argument("--speed", action="store_true", help="time the whole sample instead")
    arguments = parser.parse_args()
    treebank = load_treebank(*sorted(data("wsj-sample").glob("*.mrg")))
    if arguments.speed:
        speed(treebank)
    else:
        accuracy(treebank, range(arguments.seeds))


if __name__ == "__main__":
    main()

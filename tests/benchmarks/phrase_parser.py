"""Labelled bracket F of the phrase parser: ``python -m tests.benchmarks.phrase_parser``."""

from argparse import ArgumentParser
from collections import Counter
from time import process_time

from dotgui import Tree, load_treebank
from dotgui.corpus.traces import visible
from dotgui.encoders import request_encoder
from dotgui.morphology.english.morphology import ENGLISH
from dotgui.parsing.markov.background import unwrapped
from dotgui.parsing.markov.english import background_parser
from dotgui.parsing.markov.guide import Bracketing
from dotgui.parsing.markov.training import ParserTrainer
from dotgui.progress import silent
from tests.benchmarks.corpora import data
from tests.benchmarks.tables import print_head, print_row

LONGEST = 40
PUNCTUATION = {",", ".", ":", "``", "''"}


def brackets(found, tags):
    """The labelled spans, counted in the words that the gold `tags` do not call punctuation."""
    before = [sum(tag not in PUNCTUATION for tag in tags[:end]) for end in range(len(tags) + 1)]
    return Counter((before[i], before[j], n) for i, j, n in found.phrases if before[i] < before[j])


def measure(parser, sentences):
    """Bracket F, the share of right tags, and milliseconds a sentence."""
    right = total = tagged = 0
    start = process_time()
    for gold in sentences:
        found = Bracketing.of(Tree(parser.parse(gold.forms, 1, silent)[0][0].root))
        wanted, given = brackets(gold, gold.tags), brackets(found, gold.tags)
        right += (wanted & given).total()
        total += wanted.total() + given.total()
        tagged += sum(a == b for a, b in zip(gold.tags, found.tags, strict=True))
    words, seconds = sum(len(gold.tags) for gold in sentences), process_time() - start
    figures = 200 * right / total, 100 * tagged / words, 1000 * seconds / len(sentences)
    return [f"{figure:.1f}" for figure in figures]


def main():
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--encoder", default="")
    encoder = parser.parse_args().encoder
    files = sorted(data("wsj-sample").glob("*.mrg"))
    train, test = (
        [unwrapped(visible(tree)) for tree in load_treebank(*part)]
        for part in (files[:179], files[179:])
    )
    gold = [Bracketing.of(tree) for tree in test if len(tree.words) <= LONGEST]
    bare = [sentence.bare() for sentence in gold]
    inputs = {"as written": gold} if encoder else {"as written": gold, "bare": bare}
    if encoder:
        request_encoder(encoder).encode([sentence.forms for sentence in gold])
    print(f"{len(train)} trees to learn from, {len(gold)} to parse")
    print_head("Trained on", "Seconds", "Input", "F", "Tags", "ms a sentence")
    for name, trees in (("the shipped trees", ()), ("those and the sample", train)):
        start = process_time()
        if trees:
            trained = ParserTrainer(trees, (), ENGLISH, silent, encoder).parser(range(len(trees)))
        else:
            trained = background_parser((), silent, encoder)
        seconds = f"{process_time() - start:.1f}"
        for kind, sentences in inputs.items():
            print_row(name, seconds, kind, *measure(trained, sentences))


if __name__ == "__main__":
    main()

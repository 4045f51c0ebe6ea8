"""A simulated review of nl-en/train: suggest phrase links, count the corrections, accept, learn."""

import random
from argparse import ArgumentParser
from pathlib import Path

import numpy as np

from dotgui.linking.learned.phrases.aligner import PhraseAligner
from tests.benchmarks.measuring import timed
from tests.benchmarks.phrase_links import dutch_english, phrase_ends, translation_of
from tests.benchmarks.review_plot import plot
from tests.benchmarks.tables import print_head, print_row

WINDOW = 25


def corrections(aligner, given, gold):
    """The links to add plus the links to remove."""
    return len({link.ends for link in aligner.links(given)} ^ phrase_ends(gold))


def review(aligner, pairs, accepted=()):
    """The corrections that each pair needs, and the seconds that each update takes."""
    accepted, counts, seconds = list(accepted), [], []
    aligner = aligner.updated(accepted)
    for given, gold in pairs:
        counts.append(corrections(aligner, given, gold))
        accepted.append(gold)
        spent, aligner = timed(aligner.updated, accepted)
        seconds.append(spent)
    return np.array(counts), seconds


def shuffled_ends(untrained, pairs, seed):
    """The corrections and gold links at both ends of a random order. The middle is one update."""
    pairs = random.Random(seed).sample(pairs, len(pairs))
    first, _ = review(untrained, pairs[:WINDOW])
    last, _ = review(untrained, pairs[-WINDOW:], [gold for _, gold in pairs[:-WINDOW]])
    return np.r_[first, last], [len(phrase_ends(g)) for _, g in pairs[:WINDOW] + pairs[-WINDOW:]]


def print_ends(name, counts, links):
    counts, links = np.asarray(counts), np.asarray(links)
    ends = slice(WINDOW), slice(-WINDOW, None)
    cells = []
    for first, last in (
        [counts[end].mean() for end in ends],
        [counts[end].sum() / links[end].sum() for end in ends],
    ):
        cells += [f"{first:.2f}", f"{last:.2f}", f"{last / first - 1:+.0%}"]
    print_row(name, *cells)


def main():
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--plot", type=Path, default=Path("docs/images/review.svg"))
    parser.add_argument("--shuffles", type=int, default=5, help="how many random orders to add")
    arguments = parser.parse_args()
    given, gold = dutch_english("train")
    pairs = list(zip(given, gold, strict=True))
    untrained = PhraseAligner.train([], translation_of(given))
    links = np.array([len(phrase_ends(pair)) for pair in gold])
    fixed = np.array([corrections(untrained, *pair) for pair in pairs])
    counts, seconds = review(untrained, pairs)
    arguments.plot.write_text(plot(counts, fixed, links, WINDOW), encoding="utf-8")

    ends = f"first {WINDOW}", f"last {WINDOW}", "change"
    print_head("Review", *(f"Per {unit}, {end}" for unit in ("pair", "gold link") for end in ends))
    print_ends("In order", counts, links)
    print_ends("In order, without learning", fixed, links)
    if arguments.shuffles:
        runs = [shuffled_ends(untrained, pairs, seed) for seed in range(arguments.shuffles)]
        print_ends(f"Mean of {len(runs)} random orders", *np.mean(runs, axis=0))
    print(f"\nGold links per pair: {links[:WINDOW].mean():.1f}, then {links[-WINDOW:].mean():.1f}")
    print(f"All corrections: {counts.sum()}; without learning: {fixed.sum()}")
    print(f"Seconds per update: median {np.median(seconds):.2f}, longest {max(seconds):.2f}")


if __name__ == "__main__":
    main()

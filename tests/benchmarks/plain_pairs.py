"""Accuracy and cost of starting from sentence pairs without trees.

python -m tests.benchmarks.plain_pairs [accuracy] [held-out] [cost] [--pairs N ...] [--quick]
"""

import argparse
import random
import time
from itertools import pairwise

import dotgui
from dotgui.induction.pairs import induce_corpus
from dotgui.progress import Cancelled
from tests.benchmarks.corpora import data, questions
from tests.benchmarks.measuring import alone, peak_megabytes, timed

_TASKS = ("questions", "passives")


def rows(task, part):
    lines = (data("plain-pairs") / f"{task}.{part}.tsv").read_text("utf-8").splitlines()
    return [tuple(line.split("\t")) for line in lines]


def score(name, train, tests, quick):
    model = dotgui.train(induce_corpus(train))
    seen = {source for source, _ in train}
    for part, pairs in tests.items():
        unseen = [(source, target) for source, target in pairs if source not in seen]
        results = ((model.transform(source, quick=quick), target) for source, target in unseen)
        right = sum(bool(result) and result[0].sentence == target for result, target in results)
        print(
            f"{name} {part}: {right} of {len(unseen)} exact, {right / len(unseen):.1%}", flush=True
        )


def held_out(quick):
    """The last fifth of each training file, and of the newspaper questions without their trees."""
    corpora = {task: rows(task, "train") for task in _TASKS} | {"wsj-questions": newspaper_pairs()}
    for name, pairs in corpora.items():
        cut = len(pairs) * 4 // 5
        score(name, pairs[:cut], {"held out": pairs[cut:]}, quick)


def newspaper_pairs():
    return [(pair.source.sentence, pair.target.sentence) for pair in questions()]


def many_pairs(size):
    """Distinct training pairs, with words swapped for others seen between the same neighbours."""
    chance, train = random.Random(0), [row for task in _TASKS for row in rows(task, "train")]
    fillers = {}
    for source, _ in train:
        words = source.split()
        for left, word, right in zip(words, words[1:], words[2:], strict=False):
            fillers.setdefault((left, right), []).append(word)
    pairs = {}
    while len(pairs) < size:
        source, target = (text.split() for text in chance.choice(train))
        swaps = {
            word: chance.choice(fillers[left, right])
            for left, word, right in zip(source, source[1:], source[2:], strict=False)
        }
        pairs[tuple(" ".join(swaps.get(w, w) for w in side) for side in (source, target))] = None
    return list(pairs)


def cost(size):
    pairs, reports = many_pairs(size), [time.process_time()]
    seconds, _ = timed(
        induce_corpus, pairs, progress=lambda *_: reports.append(time.process_time())
    )
    silence = max(b - a for a, b in pairwise([*reports, time.process_time()]))
    left, asked = min(len(reports) // 2, 50_000), None

    def cancel(*_):
        nonlocal left, asked
        left -= 1
        if left <= 0:
            asked = time.process_time()
            raise Cancelled

    try:
        induce_corpus(pairs, progress=cancel)
    except Cancelled:
        stopped = f"stops {time.process_time() - asked:.2f} s after a cancel"
    else:
        stopped = "ignores a cancel"
    return (
        f"{size:,} pairs: {seconds:.1f} s, {peak_megabytes():.0f} MB, "
        f"at most {silence:.2f} s between progress reports, {stopped}"
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("parts", nargs="*", help="accuracy, held-out or cost")
    parser.add_argument("--pairs", type=int, nargs="+", default=[2_000, 20_000])
    parser.add_argument("--quick", action="store_true", help="leave the ranker untrained")
    options = parser.parse_args()
    parts = options.parts or ["accuracy", "cost"]
    if unknown := set(parts) - {"accuracy", "held-out", "cost"}:
        parser.error(f"there is no part “{min(unknown)}”")
    if "accuracy" in parts:
        for task in _TASKS:
            tests = {part: rows(task, part) for part in ("test", "generalisation")}
            score(task, rows(task, "train"), tests, options.quick)
    if "held-out" in parts:
        held_out(options.quick)
    if "cost" in parts:
        for size in options.pairs:
            print(alone(cost, size), flush=True)


if __name__ == "__main__":
    main()

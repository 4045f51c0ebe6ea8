"""Exact outputs from plain sentence pairs, and how reliable `confidence` is.

python -m tests.benchmarks.constructions [constructions] [own] [TASK...] [--background] [--design]

With --design, a task is tested on later lines of its training file, and its test files stay unread.
"""

import argparse
import time
from pathlib import Path

import dotgui
from dotgui.encoders import request_encoder
from tests.benchmarks.corpora import data

TASKS = {
    "styleptb-passive": "dev",
    "styleptb-future": "dev",
    "styleptb-pp-removal": "dev",
    "de-passive": "generalisation",
    "tense-agreement": "generalisation",
    "scan-jump": "generalisation",
}
BANDS = (0.0, 0.3, 0.5, 0.7, 0.9)


def pairs_in(path):
    return [tuple(line.split("\t")) for line in path.read_text(encoding="utf-8").splitlines()]


def splits(name, design):
    if name in TASKS:
        train = pairs_in(data("tasks") / name / "train.tsv")
        test = train[300:] if design else pairs_in(data("tasks") / name / f"{TASKS[name]}.tsv")
        yield name, train[:300], test
        return
    own = Path(__file__).resolve().parents[1] / "constructions"
    folder = own if name == "own" else data(name) if name == "constructions" else Path(name)
    for path in sorted(folder.glob("*.tsv")):
        yield path.stem, pairs_in(path)[:15], pairs_in(path)[15:]


def outcomes(train, test, background, encoder):
    """For each test pair, the first candidate's confidence and whether it is right."""
    corpus = dotgui.induce(train, background=background, encoder=encoder)
    model = dotgui.train(corpus, options=dotgui.Options(encoder=encoder), background=background)
    for source, target in test:
        best = model.transform(source, n=1)
        yield (best[0].confidence, same(best[0].sentence, target)) if best else (0.0, False)


def same(one, other):
    return "".join(one.lower().split()) == "".join(other.lower().split())


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=["constructions", *TASKS])
    parser.add_argument("--background", action="store_true", help="use wsj-sample")
    parser.add_argument("--design", action="store_true")
    parser.add_argument("--encoder", default="")
    arguments = parser.parse_args()
    if arguments.encoder:
        request_encoder(arguments.encoder)
    background = dotgui.load_treebank(data("wsj-sample")) if arguments.background else ()
    pooled = []
    print("| Data | Pairs | Tested | Exact | Mean confidence | CPU seconds |")
    for name in arguments.names:
        for title, train, test in splits(name, arguments.design):
            start = time.process_time()
            found = list(outcomes(train, test, background, arguments.encoder))
            pooled += found
            figures = (
                f"{mean(found, 1):.1f} | {mean(found, 0):.0f} | {time.process_time() - start:.0f}"
            )
            print(f"| {title} | {len(train)} | {len(test)} | {figures} |", flush=True)
    print("\n| Confidence | First candidates | Mean confidence | Right |")
    for low, high in zip(BANDS, (*BANDS[1:], 1.0), strict=True):
        if band := [entry for entry in pooled if low < entry[0] <= high or entry[0] == low == 0]:
            print(f"| {low} to {high} | {len(band)} | {mean(band, 0):.0f} | {mean(band, 1):.1f} |")


def mean(entries, column):
    return 100 * sum(entry[column] for entry in entries) / len(entries)


if __name__ == "__main__":
    main()

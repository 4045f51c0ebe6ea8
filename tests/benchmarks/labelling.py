"""Measures `label` on the Czech functors.

python -m tests.benchmarks.labelling
"""

import resource
import time

import dotgui
from dotgui.collector import collect_rarely
from dotgui.labelling.attributes import attributes_in, find_attribute
from dotgui.labelling.labeller import Labeller
from tests.benchmarks.corpora import data


def measure(train, test):
    start = time.process_time()
    functor = find_attribute("Functor", attributes_in(train))
    labeller = Labeller(train, functor)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    print(f"training: {time.process_time() - start:.0f} CPU s; peak {megabytes} MB")
    outcomes = []
    for tree in test:
        blank = functor.filled(tree, {word.id: "" for word in tree.words})
        found = {each.node: (each.value, each.confidence) for each in labeller.suggest(blank)}
        outcomes += [(functor.of(w), *found.get(w.id, ("", 0))) for w in tree.pronounced]
    groups = {
        "words that have a functor": [o for o in outcomes if o[0]],
        "words that have none": [o for o in outcomes if not o[0]],
        "confidence from 0.9": [o for o in outcomes if o[2] >= 0.9],
        "confidence 0.5 to 0.9": [o for o in outcomes if 0.5 <= o[2] < 0.9],
        "confidence below 0.5": [o for o in outcomes if 0 < o[2] < 0.5],
    }
    for name, group in groups.items():
        right = sum(gold == value for gold, value, _ in group)
        print(f"{name}: {100 * right / len(group):.1f}% of {len(group)} right")


if __name__ == "__main__":
    collect_rarely()
    measure(*(dotgui.load_treebank(data("functors-cs") / f"{p}.conllu") for p in ("train", "dev")))

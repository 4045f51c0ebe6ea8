"""Measures `realise` on the Surface Realisation tasks' development files.

python -m tests.benchmarks.generation [sr19-en sr18-fr] [shallow deep]
"""

import resource
import sys
import time

from nltk.translate.bleu_score import SmoothingFunction, corpus_bleu

import dotgui
from dotgui.collector import collect_rarely
from dotgui.generation.realiser import Realiser
from tests.benchmarks.corpora import data

TASKS, TRACKS = ("sr19-en", "sr18-fr"), ("shallow", "deep")


def bleu(sentences, references):
    outputs = [sentence.lower().split() for sentence in sentences]
    wanted = [[tree.sentence.lower().split()] for tree in references]
    return 100 * corpus_bleu(wanted, outputs, smoothing_function=SmoothingFunction().method2)


def measure(task, track):
    folder, start = data(task), time.process_time()
    if track == "deep":
        names = "train.deep.conllu", "train.surface.conllu", "train.deep.links"
        realiser = Realiser(dotgui.load(*(folder / name for name in names)).pairs)
    else:
        realiser = Realiser(dotgui.load_treebank(folder / "train.surface.conllu"))
    seconds = time.process_time() - start
    inputs, references = (
        dotgui.load_treebank(folder / f"dev.{kind}.conllu") for kind in (track, "surface")
    )
    score = bleu([realiser.realise(tree).sentence for tree in inputs], references)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    print(f"{task} {track}: BLEU {score:.1f}; training {seconds:.0f} CPU s; peak {megabytes} MB")


if __name__ == "__main__":
    collect_rarely()
    for task in [name for name in TASKS if name in sys.argv] or TASKS:
        for track in [name for name in TRACKS if name in sys.argv] or TRACKS:
            measure(task, track)

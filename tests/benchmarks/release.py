"""Training and answering, beside the first release in the same run.

It needs git. Each job runs in a new process, from this checkout and then from a copy of that
commit, so it may use only what both have. Times are by the clock.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from argparse import SUPPRESS
from pathlib import Path
from statistics import fmean, median

import dotgui
from dotgui.collector import collect_rarely
from dotgui.corpus.link_edits import remove_link
from tests.benchmarks.corpora import altered_corpus, data
from tests.benchmarks.measuring import peak_megabytes
from tests.benchmarks.tables import print_head, print_row, row_parser

RELEASE = "a0b56f6"
PROJECT = Path(__file__).resolve().parents[2]
_ALTERED = "DOTGUI_ALTERED_CORPUS"
SENTENCE = "The dog chased the cat."


def clocked(work, *arguments, **choices):
    start = time.perf_counter()
    result = work(*arguments, **choices)
    return time.perf_counter() - start, result


def trained(corpus, sentence, **choices):
    model = dotgui.train(corpus, **choices)
    model.transform(sentence)
    return model


def questions():
    """The second time, the libraries are loaded and the shipped English trees are read."""
    first, second = (clocked(trained, dotgui.load("sample:questions"), SENTENCE) for _ in range(2))
    return {"training, s": first[0], "training again, s": second[0]}


def danish():
    names = "da.conll", "en.conll", "links"
    train, dev = (
        dotgui.load(*(data("cdt-da-en") / f"{part}.{name}" for name in names))
        for part in ("train", "dev")
    )
    seconds, model = clocked(trained, train, dev[20].source.sentence)
    each = fmean(clocked(model.transform, pair.source.sentence)[0] for pair in dev.pairs[:20])
    return {"training, s": seconds, "a sentence, s": each, "peak, MB": peak_megabytes()}


def background():
    lines = (data("tasks") / "styleptb-passive" / "train.tsv").read_text("utf-8").splitlines()
    pairs = [tuple(line.split("\t")) for line in lines[:301]]
    trees = dotgui.load_treebank(data("wsj-sample"))
    inducing, corpus = clocked(dotgui.induce, pairs[:300], background=trees)
    return {"training, s": inducing + clocked(trained, corpus, pairs[300][0], background=trees)[0]}


def edit():
    corpus, times = dotgui.load(os.environ[_ALTERED]), []
    model = dotgui.train(corpus)
    for index in range(0, len(corpus), 390):
        pair = corpus[index]
        model.transform(pair.source.sentence, quick=True)
        ends = pair.links[len(pair.links) // 2].ends
        corpus = corpus.with_pair(index, remove_link(pair, *ends))
        updating, model = clocked(model.updated, corpus)
        times.append(updating + clocked(model.transform, pair.source.sentence, quick=True)[0])
    return {"worst, s": max(times)}


JOBS = {job.__name__: job for job in (questions, danish, background, edit)}


def python(code_folder, cache, *arguments, given=""):
    places = {"PYTHONPATH": f"{code_folder}{os.pathsep}{PROJECT}", "DOTGUI_CACHE": str(cache)}
    environment = os.environ | places | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    # NLTK has its bytecode from pip, and so has an installed dotgui.
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    command = [sys.executable, "-P", *arguments]
    done = subprocess.run(command, env=environment, input=given, text=True, capture_output=True)
    if done.returncode:
        sys.exit(done.stderr)
    return done.stdout


def compare(name, sides, runs):
    """The sides take turns. The best run counts: the first may compile, and any be disturbed."""
    inside = "-m", __spec__.name, "--inside", name
    rounds = [[json.loads(python(side, "off", *inside)) for side in sides] for _ in range(runs)]
    for measure in rounds[0][0]:
        new, old = (min(run[measure] for run in side) for side in zip(*rounds, strict=True))
        print_row(f"{name}: {measure}", *(f"{figure:.2f}" for figure in (old, new, old / new)))


def main():
    parser = row_parser(__doc__, ["repeated", *JOBS])
    parser.add_argument("--runs", type=int, default=2, help="of each long job (default: 2)")
    parser.add_argument("--inside", help=SUPPRESS)
    arguments = parser.parse_args()
    if arguments.inside:
        collect_rarely()
        print(json.dumps(JOBS[arguments.inside]()))
        return
    with tempfile.TemporaryDirectory() as name:
        old, cache = Path(name, RELEASE), Path(name, "cache")
        subprocess.run(["git", "clone", "-q", PROJECT, old], check=True)
        subprocess.run(["git", "-C", old, "checkout", "-q", RELEASE], check=True)
        # The release's own tests must not stand in for these.
        (old / "tests").rename(old / "unused")

        def transform(side):
            line = "-m", "dotgui", "transform", "sample:questions"
            return clocked(python, side, cache, *line, given=SENTENCE)[0]

        # This compiles the kernels, and fills the cache.
        transform(old), transform(PROJECT)
        print_head("Job", RELEASE, "Now", "Times as good")
        if "repeated" in arguments.row:
            imports = (clocked(python, old, cache, "-c", "import nltk")[0] for _ in range(5))
            rounds = [(seconds, transform(old), transform(PROJECT)) for seconds in imports]
            nltk, before, now = map(median, zip(*rounds, strict=True))
            figures = before / nltk, now / nltk, before / now
            print_row("repeated: times `import nltk`", *(f"{figure:.2f}" for figure in figures))
        if "edit" in arguments.row:
            os.environ[_ALTERED] = str(Path(name, "altered.dotgui"))
            dotgui.save(altered_corpus(3900), os.environ[_ALTERED])
        for job in JOBS:
            if job in arguments.row:
                compare(job, (PROJECT, old), arguments.runs * (3 if job == "questions" else 1))


if __name__ == "__main__":
    main()

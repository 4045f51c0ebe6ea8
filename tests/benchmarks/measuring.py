"""Times work on one core, and finds the peak memory of a process."""

import os
import resource
import sys
import time
from pathlib import Path

import dotgui
from dotgui.parallel import Pool

MODELS = {"plain": dotgui.Options(plain=True), "default": dotgui.Options()}


def timed(work, *arguments, **choices):
    """The seconds of processor time, which other programs hardly disturb, and the result."""
    start = time.process_time()
    result = work(*arguments, **choices)
    return time.process_time() - start, result


def peak_megabytes():
    if sys.platform == "linux":
        # There, getrusage would count the parent's memory too.
        return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) / 2**10
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


def alone(work, item):
    """Do the work in a new process, which has one thread for linear algebra and nothing cached."""
    with Pool(work, 1) as pool:
        return pool.submit(item).result()


def warm_up(options):
    """Load the kernels and the dictionaries. What is timed afterwards comes from no cache."""
    os.environ["DOTGUI_CACHE"] = "off"
    corpus = dotgui.load("sample:aux-fronting")
    model = dotgui.train(corpus, options=options)
    for text in (corpus[0].source.sentence, "Mary who is sleeping is happy", "Unheard words ran"):
        model.transform(text)

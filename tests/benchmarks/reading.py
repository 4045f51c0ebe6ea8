"""Reading brackets: against NLTK, at ten times the size, and how soon a cancel is heard."""

import tempfile
import time
import tracemalloc
from contextlib import suppress
from itertools import cycle, islice, pairwise
from pathlib import Path

import nltk

from dotgui import Cancelled, load, load_treebank
from dotgui.collector import collect_rarely
from dotgui.formats.samples import about


def write_pairs(folder: Path, pairs: int) -> list[Path]:
    paths = []
    for file in about("questions").files:
        lines = file.read_text("utf-8").splitlines(keepends=True)
        paths.append(folder / f"{pairs}-{file.name}")
        paths[-1].write_text("".join(islice(cycle(lines), pairs)), "utf-8")
    return paths


def seconds(job, repeats=3) -> float:
    """The least processor time, which other programs disturb less than the clock's."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        kept = job()
        times.append(time.process_time() - start)
        del kept
    return min(times)


def peak_megabytes(paths: list[Path]) -> float:
    tracemalloc.start()
    load(*paths)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 2**20


def main() -> None:
    collect_rarely()
    with tempfile.TemporaryDirectory() as name:
        tiny, small, large = (write_pairs(Path(name), n) for n in (500, 5_000, 50_000))
        ours = seconds(lambda: load_treebank(small[0]))
        lines = small[0].read_text("utf-8").splitlines()
        theirs = seconds(lambda: list(map(nltk.Tree.fromstring, lines)))
        print(f"5,000 trees: {ours:.3f} s; NLTK {theirs:.3f} s; ratio {ours / theirs:.2f}")

        reports = []
        short = seconds(lambda: load(*small))
        long = seconds(lambda: load(*large, progress=lambda *_: reports.append(time.time())), 1)
        gap = max(after - before for before, after in pairwise([*reports, time.time()]))
        print(f"5,000 pairs: {short:.2f} s; 50,000: {long:.2f} s; ratio {long / short:.1f}")
        print(f"{len(reports)} progress reports, at most {gap:.2f} s apart")

        def cancel(activity, done, total):
            raise Cancelled

        start = time.perf_counter()
        with suppress(Cancelled):
            load(*large, progress=cancel)
        print(f"50,000 pairs, cancelled at the start: {time.perf_counter() - start:.2f} s")
        little, much = peak_megabytes(tiny), peak_megabytes(small)
        print(f"500 pairs: {little:.1f} MB; 5,000: {much:.1f} MB; ratio {much / little:.1f}")


if __name__ == "__main__":
    main()

"""Times the window: its start, a change of pair, and the stalls while the worker is busy.

Each row runs in a new process, through the real ``dotgui`` command, and needs a display.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from argparse import SUPPRESS
from collections import defaultdict
from dataclasses import replace
from itertools import cycle, islice
from pathlib import Path

from tests.benchmarks.tables import print_head, print_row, row_parser

_PAIRS, _MANY_PAIRS = 10_000, 50_000
_CHANGES = 150
_STARTS = 5
_TICK_MS = 5


def main():
    rows = {"start": start, "pairs": pairs, "stalls": stalls, "large": large}
    parser = row_parser(__doc__, rows)
    parser.add_argument("--inside", nargs="+", help=SUPPRESS)
    arguments = parser.parse_args()
    if arguments.inside:
        drive(*arguments.inside)
    print_head("Measure", "Median", "Worst", "Target")
    with tempfile.TemporaryDirectory() as folder:
        os.environ["DOTGUI_STATE"], os.environ["DOTGUI_CACHE"] = folder, "off"
        os.environ["DOTGUI_SETTINGS"] = str(Path(folder, "settings.ini"))
        for name in arguments.row:
            rows[name](Path(folder))


def start(folder):
    seconds = [-time.time() + float(launch("up", stdout=subprocess.PIPE)) for _ in range(_STARTS)]
    report("Until the window is up", seconds, 1.5)


def copies(size, path):
    """A corpus file of so many pairs, by repeating the newspaper questions."""
    import dotgui
    from tests.benchmarks.corpora import questions

    corpus = dotgui.link(questions())
    made = (replace(pair, id=str(n)) for n, pair in enumerate(islice(cycle(corpus), size)))
    dotgui.save(replace(corpus, pairs=tuple(made)), path)
    return path


def pairs(folder):
    launch("pairs", copies(_PAIRS, folder / "pairs.dotgui"))


def large(folder):
    launch("large", copies(_MANY_PAIRS, folder / "large.dotgui"))


def stalls(folder):
    from tests.benchmarks.corpora import question_files

    launch("stalls", *question_files())


def launch(*arguments, stdout=None):
    command = [sys.executable, "-m", __spec__.name, "--inside", *map(str, arguments)]
    return subprocess.run(command, check=True, stdout=stdout).stdout


def report(measure, seconds, target):
    figures = statistics.median(seconds), max(seconds), target
    print_row(measure, *(f"{1000 * figure:,.0f} ms" for figure in figures))


def drive(script, *files):
    """Run the command, and take the user's place once its window is up."""
    from PyQt6.QtCore import QTimer
    from PyQt6.QtTest import QTest

    from dotgui import cli
    from dotgui.gui import app

    build = app.build_window
    scripts = {"up": lambda *_: print(time.time()), "pairs": change_pairs, "stalls": keep_busy}
    scripts["large"] = work_on_many

    def play(bench):
        sys.excepthook = lambda *error: (sys.__excepthook__(*error), os._exit(1))
        QTest.qWaitForWindowExposed(bench.shell)
        bench.shell.repaint()
        scripts[script](bench, files)
        sys.stdout.flush()
        os._exit(0)

    def build_and_play(*arguments):
        bench = build(*arguments)
        QTimer.singleShot(0, lambda: play(bench))
        return bench

    app.build_window = build_and_play
    sys.exit(cli.main([]))


def gaps_until(bench, done):
    """The times between a quick timer's ticks, each of which repaints the trees, by activity."""
    from PyQt6.QtCore import QEventLoop, QTimer

    gaps, loop, timer = defaultdict(list), QEventLoop(), QTimer()
    activity, last = "Opening", time.perf_counter()

    def note(name, *_):
        nonlocal activity
        activity = name

    def tick():
        nonlocal last
        now = time.perf_counter()
        gaps[activity].append(now - last)
        last = now
        bench.view.viewport().update()
        if done():
            loop.quit()

    connection = bench.worker.progressed.connect(note)
    timer.timeout.connect(tick)
    timer.start(_TICK_MS)
    loop.exec()
    timer.stop()
    bench.worker.progressed.disconnect(connection)
    return gaps


def change_pairs(bench, files):
    from PyQt6.QtWidgets import QApplication

    from dotgui.gui.files.opening import open_files

    open_files(bench, files)
    gaps = gaps_until(bench, lambda: bench.session.pair)
    report(f"Stall: opening {_PAIRS:,} pairs", [g for some in gaps.values() for g in some], 0.1)
    bench.worker.cancel_all()
    bench.worker.submit("benchmark", "Waiting", lambda _: None, lambda _: None)
    gaps_until(bench, lambda: not bench.worker.busy)
    seconds = []
    for change in range(1, _CHANGES + 1):
        before = time.perf_counter()
        bench.session.go_to(change * 61 % _PAIRS)
        QApplication.processEvents()
        seconds.append(time.perf_counter() - before)
    report(f"Changing pair among {_PAIRS:,}", seconds, 0.05)


def work_on_many(bench, files):
    """Each step's time until the window is idle, and its longest stall."""
    from PyQt6.QtCore import Qt, QTimer
    from PyQt6.QtGui import QAction
    from PyQt6.QtTest import QTest

    from dotgui.corpus.link_edits import remove_link
    from dotgui.gui.files.opening import open_files
    from dotgui.gui.query.panel import QueryPanel
    from dotgui.gui.review.search_bar import SearchBar
    from tests.benchmarks.measuring import peak_megabytes

    def step(name, act):
        started, acted = time.perf_counter(), []
        QTimer.singleShot(0, lambda: acted.append(act()))
        gaps = gaps_until(bench, lambda: acted and not bench.worker.busy)
        stall = max(gap for some in gaps.values() for gap in some)
        seconds = time.perf_counter() - started
        print_row(
            f"{_MANY_PAIRS:,} pairs: {name}", f"{seconds:.2f} s", f"{1000 * stall:.0f} ms", ""
        )

    def search(panel, text):
        field = bench.shell.findChild(panel).field
        field.setText(text)
        QTest.keyClick(field, Qt.Key.Key_Return)

    def edit():
        pair = bench.session.pair
        bench.session.edit_pair("Unlink", remove_link(pair, *pair.links[-1].ends))

    step("open", lambda: open_files(bench, files))
    step("find a word", lambda: search(SearchBar, "market"))
    step("find a pattern", lambda: search(QueryPanel, "SBAR < WHNP"))
    step("edit", edit)
    step("save", bench.shell.findChild(QAction, "Save").trigger)
    print_row("Peak memory", f"{peak_megabytes():,.0f} MB", "", "")


def keep_busy(bench, files):
    from dotgui.gui.files.opening import open_files
    from dotgui.gui.transform.query import Question

    gaps = defaultdict(list)

    def watch():
        for activity, some in gaps_until(bench, lambda: not bench.worker.busy).items():
            gaps[activity] += some

    open_files(bench, files)
    watch()
    for pair in bench.session.corpus.pairs[:3]:
        # Without its first word, the sentence is not one that the corpus holds.
        bench.trial.ask(Question(pair.source.sentence.partition(" ")[2]))
        watch()
    for activity, some in gaps.items():
        report(f"Stall: {activity.lower()}", some, 0.1)


if __name__ == "__main__":
    main()

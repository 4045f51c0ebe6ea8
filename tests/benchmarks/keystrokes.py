"""Corrects the word links of five long PUD pairs in the real window, by keys alone.

The scripted user reads the source sentence word by word and makes no slip. A key with Shift
counts as one stroke. A correction is a link that is made, or one that has to be deleted by hand.
"""

import os
from argparse import ArgumentParser
from collections import Counter

from tests.benchmarks.corpora import data
from tests.benchmarks.tables import print_head, print_row

WANTED = {
    1: "0-0 1-16 2-1 2-2 3-3 4-3 5-4 6-5 7-6 8-11 9-7 10-8 11-9 12-10 13-12 14-13 15-14 16-15 "
    "18-15 20-17 21-19 22-18 23-21 24-22 25-22 26-23 27-24 28-20 29-28 30-29 31-30 32-30 33-27 "
    "34-31",
    3: "3-0 4-0 5-1 6-2 7-3 8-4 9-6 10-8 12-10 13-13 13-14 14-11 15-9 16-16 17-18 18-19 19-17 "
    "20-31 21-30 22-20 23-21 24-22 25-23 27-24 28-25 29-26 30-27 31-28 33-29 34-29 35-32",
    4: "0-0 2-1 3-2 3-4 5-7 8-6 9-5 10-3 11-8 12-9 13-10 14-11 15-12 16-12 17-13 18-14 19-15 "
    "20-16 21-17 22-19 23-18 24-21 25-20 26-23 27-24 28-37 29-28 30-29 31-30 32-30 33-31 34-32 "
    "35-33 36-34 37-35 38-36 39-39",
    8: "1-0 2-1 4-3 5-4 6-4 7-2 8-5 9-5 10-6 11-7 12-9 13-10 14-11 15-11 16-12 17-31 18-16 19-17 "
    "20-18 21-19 22-20 23-21 24-22 25-23 26-24 27-25 29-27 30-28 31-29 32-30 33-15 34-15 36-33",
    18: "0-0 1-1 2-2 4-7 5-6 6-3 7-4 8-5 9-8 10-19 11-20 12-21 13-22 14-22 15-23 16-23 17-13 "
    "18-24 19-9 20-11 21-11 23-12 25-14 26-14 27-15 28-18 29-18 30-25 31-26 32-27 33-27 35-32 "
    "35-33 36-31 37-29 38-30 39-34",
}
"""Model-labelled links, by the number of the pair: the first five with 30 English words or more."""


def main():
    ArgumentParser(description=__doc__).parse_args()
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    from PyQt6.QtTest import QTest
    from PyQt6.QtWidgets import QApplication

    from dotgui.gui.files.opening import open_files
    from dotgui.gui.window import build_window

    application = QApplication([])
    bench = build_window()
    bench.shell.resize(1366, 740)
    bench.shell.show()
    open_files(bench, [str(data("pud") / f"{language}.conllu") for language in ("en", "de")])
    while bench.worker.busy:
        QTest.qWait(50)
    print_head("Pair", "Words", "Links made", "Deleted", "Editing keys", "All keys", "A correction")
    total = Counter()
    for number, links in WANTED.items():
        bench.session.go_to(number - 1)
        counts = Typist(bench).correct(links)
        report(number, counts)
        total += counts
    report("all", total)
    bench.worker.stop()
    application.quit()


def report(name, counts):
    keys, corrections = counts["editing"] + counts["moving"], counts["made"] + counts["deleted"]
    cost = f"{counts['editing'] / corrections:.1f} editing, {keys / corrections:.1f} in all"
    print_row(name, *(counts[key] for key in ("words", "made", "deleted", "editing")), keys, cost)


class Typist:
    def __init__(self, bench):
        self.session, self.view, self.counts = bench.session, bench.view, Counter()

    def correct(self, links):
        from dotgui.formats.alignments.pharaoh import write_links

        pair, index = self.session.pair, self.session.index
        sources, targets = pair.source.pronounced, pair.target.pronounced
        places = (map(int, link.split("-")) for link in links.split())
        wanted = {(sources[i].id, targets[j].id) for i, j in places}
        self.counts["words"] = len(sources)
        self.view.setFocus()
        for word in sources:
            self.press("moving", ".")
            for ends in sorted(ends for ends in wanted - self.links() if ends[0] == word.id):
                self.link(ends, wanted)
            for ends in sorted(ends for ends in self.links() - wanted if ends[0] == word.id):
                while self.view.links_of(self.view.selected) != [ends]:
                    self.press("editing", "K")
                self.press("editing", "Del")
                self.counts["deleted"] += 1
        self.press("moving", "A")
        assert set(write_links([self.session.corpus[index]]).split()) == set(links.split())
        return self.counts

    def link(self, ends, wanted):
        keep = any(s == ends[0] or t == ends[1] for s, t in self.links() & wanted)
        self.press("editing", "C")
        for letter in self.view.letters["target", ends[1]]:
            self.press("editing", f"Shift+{letter}" if keep else letter)
        self.counts["made"] += 1

    def links(self):
        from dotgui.corpus.link_edits import joins_words

        pair = self.session.pair
        return {link.ends for link in pair.links if joins_words(pair, link.ends)}

    def press(self, purpose, name):
        from PyQt6.QtGui import QKeySequence
        from PyQt6.QtTest import QTest

        key = QKeySequence(name)[0]
        QTest.keyClick(self.view, key.key(), key.keyboardModifiers())
        self.counts[purpose] += 1


if __name__ == "__main__":
    main()

"""Word links on the Danish-English treebank: each linker's error rate, time and memory."""

from dataclasses import replace

from dotgui import load
from dotgui.comparison.measures import Agreement
from dotgui.formats.alignments.positions import is_possible, placed_links
from dotgui.linking import METHODS, link_corpus
from dotgui.linking.cache import Trainer
from dotgui.linking.linker import LinkerData
from dotgui.progress import silent
from tests.benchmarks.corpora import data
from tests.benchmarks.measuring import alone, peak_megabytes, timed
from tests.benchmarks.tables import print_head, print_row, row_parser

_ACCEPTANCES = 5


def part(name):
    endings = "da.conll", "en.conll", "links"
    return load(*(data("cdt-da-en") / f"{name}.{ending}" for ending in endings))


def unlinked(corpus):
    return replace(corpus, pairs=tuple(replace(pair, links=()) for pair in corpus))


def agreement(gold, linked):
    """Over the links between two words."""
    counts = []
    for right, found in zip(gold, linked, strict=True):
        allowed = {(i, j): link for i, j, link in placed_links(right)}
        sure = {ends for ends, link in allowed.items() if not is_possible(link)}
        made = {(i, j) for i, j, _ in placed_links(found)}
        counts.append(map(len, (allowed, made, made & allowed.keys(), sure, made & sure)))
    return Agreement(*map(sum, zip(*counts, strict=True)))


def slowest_update(corpus, train, accepted):
    """The seconds until the linker is ready again, as `accepted` joins `train` pair by pair."""
    trainer = Trainer()
    trainer.learned(LinkerData(corpus, train), silent)
    times = []
    for pair in accepted:
        train = replace(train, pairs=(*train.pairs, replace(pair, id=f"accepted {pair.id}")))
        times.append(timed(trainer.learned, LinkerData(corpus, train), silent)[0])
    return max(times)


def measure(row):
    method, size = row
    train, gold = part("train"), part("dev")
    if size is not None:
        train = replace(train, pairs=train.pairs[:size])
    corpus = unlinked(gold)
    seconds, linked = timed(link_corpus, corpus, method, train=train)
    found, megabytes = agreement(gold, linked), peak_megabytes()
    shares = found.error_rate, found.precision, found.sure_recall
    update = ""
    if method == "learned":
        update = f"{slowest_update(corpus, train, gold.pairs[:_ACCEPTANCES]):.2f} s"
    percentages = ("" if share is None else f"{100 * share:.1f}" for share in shares)
    return *percentages, f"{seconds:.0f} s", f"{megabytes:.0f} MB", update


def main():
    parser = row_parser(__doc__, [method for method in METHODS if method != "auto"])
    parser.add_argument("--pairs", type=int, help="use only this many of the training pairs")
    arguments = parser.parse_args()
    print_head("Method", "AER", "Precision", "Recall", "Time", "Memory", "Update")
    for method in arguments.row:
        print_row(f"`{method}`", *alone(measure, (method, arguments.pairs)))


if __name__ == "__main__":
    main()

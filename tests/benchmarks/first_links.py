"""Word links from little text, on XL-WA: ``python -m tests.benchmarks.first_links``."""

from argparse import ArgumentParser

from dotgui import Corpus, Link, Origin, Pair
from dotgui.corpus.sentences import flat_tree
from dotgui.drawing.link_marks import DOUBTFUL
from dotgui.encoders import request_encoder
from dotgui.formats.alignments.positions import placed_links
from dotgui.linking import link_corpus
from tests.benchmarks.corpora import data
from tests.benchmarks.tables import print_head, print_row
from tests.benchmarks.word_links import agreement, unlinked

TRAINING_PAIRS = 30


def part(language, name):
    pairs = []
    for line in (data("xl-wa") / f"{language}.{name}.tsv").read_text("utf-8").splitlines():
        source, target, links = map(str.split, line.split("\t"))
        ends = dict.fromkeys(tuple(int(n) + 1 for n in link.split("-")) for link in links)
        gold = tuple(Link(*both, origin=Origin.IMPORTED) for both in ends)
        pairs.append(Pair(f"{name} {len(pairs)}", flat_tree(source), flat_tree(target), gold))
    return Corpus(tuple(pairs))


def measure(gold, train, encoder):
    """The error rate, the share of links marked doubtful, and the precision of those and others."""
    linked = link_corpus(unlinked(gold), train=train, encoder=encoder)
    doubtful, others = [], []
    for right, found in zip(gold, linked, strict=True):
        ends = {link.ends for link in right.links}
        for *_, link in placed_links(found):
            (doubtful if link.confidence < DOUBTFUL else others).append(link.ends in ends)
    shares = [agreement(gold, linked).error_rate, len(doubtful) / len(doubtful + others)]
    shares += [sum(links) / max(len(links), 1) for links in (doubtful, others)]
    return [f"{100 * share:.1f}" for share in shares]


def main():
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--encoder", default="")
    encoder = parser.parse_args().encoder
    if encoder:
        request_encoder(encoder)
    print_head("Language", "Linked pairs", "AER", "Doubtful", "Right of those", "Right of the rest")
    for language in ("es", "nl"):
        some = Corpus(part(language, "dev").pairs[:TRAINING_PAIRS])
        for train in (None, some):
            figures = measure(part(language, "test"), train, encoder)
            print_row(language, len(train or ()), *figures)


if __name__ == "__main__":
    main()

"""The learned word aligner's error rate by the pairs it trains on, and how true its confidence is.

Word translations are always learned from the text of all the Danish-English pairs.
"""

from dataclasses import replace

from dotgui import Phrase, Tree, Word
from dotgui.formats.alignments.positions import placed_links
from dotgui.linking import link_corpus
from tests.benchmarks.tables import print_head, print_row, row_parser
from tests.benchmarks.word_links import agreement, part, unlinked

_BANDS = (0, 0.7), (0.7, 0.9), (0.9, 0.97), (0.97, 1.01)


def bare(corpus):
    """The corpus without tags, lemmas or structure."""

    def flat(tree):
        words = tuple(Word(word.id, "X", word.form) for word in tree.words)
        return Tree(Phrase(max(tree.nodes) + 1, "X", words))

    pairs = (replace(pair, source=flat(pair.source), target=flat(pair.target)) for pair in corpus)
    return replace(corpus, pairs=tuple(pairs))


def linked_after(size, train, gold):
    pairs = train.pairs[:size] + unlinked(train).pairs[size:]
    return link_corpus(unlinked(gold), "learned", train=replace(train, pairs=pairs))


def print_confidence(gold, linked):
    judged = []
    for right, found in zip(gold, linked, strict=True):
        allowed = {(i, j) for i, j, _ in placed_links(right)}
        judged += [(link.confidence, (i, j) in allowed) for i, j, link in placed_links(found)]
    print_head("Confidence from", "Links", "Right, %")
    for low, high in _BANDS:
        band = [right for confidence, right in judged if low <= confidence < high]
        print_row(low, len(band), f"{100 * sum(band) / len(band):.1f}" if band else "")


def main():
    rows = row_parser(__doc__, ["5", "30", "200", "all", "bare"]).parse_args().row
    corpora, linked = (part("train"), part("dev")), {}
    print_head("Linked pairs", "AER")
    for row in rows:
        train, gold = map(bare, corpora) if row == "bare" else corpora
        linked[row] = linked_after(int(row) if row.isdigit() else len(train), train, gold)
        print_row(row, f"{100 * agreement(gold, linked[row]).error_rate:.1f}")
    if "all" in linked:
        print()
        print_confidence(corpora[1], linked["all"])


if __name__ == "__main__":
    main()

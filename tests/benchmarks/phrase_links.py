"""How well the learned aligner links phrases, on nl-en and on SMULTRON's English and Swedish."""

from dataclasses import replace

from dotgui import Corpus, load
from dotgui.linking import link_corpus, link_pair
from dotgui.linking.learned.phrases.aligner import PhraseAligner
from dotgui.linking.translation.model import TranslationModel
from tests.benchmarks.corpora import data
from tests.benchmarks.tables import print_head, print_row, row_parser

FOLDS = 10


def dutch_english(part):
    """The pairs with automatic word links only, and the same with their gold phrase links."""
    folder = data("nl-en") / part
    return [load(*folder.glob(f"*.{kind}.sta.xml")) for kind in ("wordalign", "only-nts")]


def translation_of(pairs):
    """Word translations, from the text alone."""
    return TranslationModel.train(
        [(pair.source.sentence.split(" "), pair.target.sentence.split(" ")) for pair in pairs]
    )


def all_ends(pair):
    return {link.ends for link in pair.links}


def phrase_ends(pair):
    sources, targets = ({word.id for word in tree.words} for tree in (pair.source, pair.target))
    return {(s, t) for s, t in all_ends(pair) if s not in sources and t not in targets}


def word_ends(pair):
    return all_ends(pair) - phrase_ends(pair)


def inner_ends(pair):
    return phrase_ends(pair) - {(pair.source.root.id, pair.target.root.id)}


def print_scores(name, linked, gold, ends=phrase_ends):
    found, wanted = [ends(pair) for pair in linked], [ends(pair) for pair in gold]
    right = sum(len(a & b) for a, b in zip(found, wanted, strict=True))
    proposed, needed = sum(map(len, found)), sum(map(len, wanted))
    # Precision, recall, and F_β = (1 + β²) · right / (β² · needed + proposed) for β = 1 and 0.5.
    scores = [right / proposed, right / needed]
    scores += [(1 + beta**2) * right / (beta**2 * needed + proposed) for beta in (1, 0.5)]
    print_row(name, *(f"{100 * score:.1f}" for score in scores))


def cross_validated(given, gold, link):
    """Each run of consecutive pairs of `given`, linked after training on the rest of `gold`."""
    linked = []
    for fold in range(FOLDS):
        start, end = len(gold) * fold // FOLDS, len(gold) * (fold + 1) // FOLDS
        linked += link(given[start:end], gold[:start] + gold[end:])
    return linked


def phrase_linker(translation):
    def link(pairs, gold):
        aligner = PhraseAligner.train(gold, translation)
        return [link_pair(pair, aligner.links) for pair in pairs]

    return link


def learned(pairs, gold):
    return link_corpus(Corpus(pairs), "learned", train=Corpus(gold)).pairs


def development():
    (given, gold), (_, train) = dutch_english("dev"), dutch_english("train")
    link = phrase_linker(translation_of([*train, *given]))
    for size in 0, 10, 50:
        print_scores(f"nl-en/dev, {size} gold pairs", link(given, train[:size]), gold)
    print_scores(f"nl-en/dev, {len(train)} gold pairs", learned(given.pairs, train.pairs), gold)


def training():
    given, gold = dutch_english("train")
    linked = cross_validated(given.pairs, gold.pairs, phrase_linker(translation_of(given)))
    print_scores("nl-en/train, cross-validated", linked, gold)


def smultron():
    gold = load(data("smultron") / "alignments_banana_en_sv.xml").pairs
    linked = cross_validated(tuple(replace(pair, links=()) for pair in gold), gold, learned)
    for name, ends in ("all", all_ends), ("word", word_ends), ("phrase", phrase_ends):
        print_scores(f"SMULTRON, {name} links", linked, gold, ends)
    print_scores("SMULTRON, phrase links but that of the roots", linked, gold, inner_ends)
    given = tuple(
        replace(pair, links=tuple(k for k in pair.links if k.ends in word_ends(pair)))
        for pair in gold
    )
    linked = cross_validated(given, gold, phrase_linker(translation_of(gold)))
    print_scores("SMULTRON, phrase links on gold word links", linked, gold)


if __name__ == "__main__":
    rows = {"dev": development, "train": training, "smultron": smultron}
    chosen = row_parser(__doc__, rows).parse_args().row
    print_head("Data", "Precision", "Recall", "F", "F0.5")
    for row in chosen:
        rows[row]()

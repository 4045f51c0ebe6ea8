"""The dependency parser on the Danish-English dev pairs: alone, extended, iterated and reranked.

Tags and lemmas are given, and punctuation is not scored. The dev pairs' links are never given.
"""

from argparse import ArgumentParser
from dataclasses import replace

from dotgui.corpus import Side, is_word
from dotgui.encoders import request_encoder
from dotgui.parsing.dependencies.bilingual import BilingualParser
from dotgui.parsing.dependencies.word_links import forms_of
from dotgui.parsing.given import reopened, unparsed
from tests.benchmarks.measuring import peak_megabytes, timed
from tests.benchmarks.tables import print_head, print_row
from tests.benchmarks.word_links import part, unlinked

WAYS = {
    "alone": {"rounds": 0},
    "extended": {},
    "iterated": {"rounds": 3},
    "reranked": {"rerank": True},
}


def accuracy(gold, found, side, *fields):
    right = [
        all(getattr(one, name) == getattr(other, name) for name in fields)
        for pair, parsed in zip(gold, found, strict=True)
        for one, other in zip(pair.tree(side).words, parsed.tree(side).words, strict=True)
        if is_word(one.form)
    ]
    return 100 * sum(right) / len(right)


def main():
    options = ArgumentParser(description=__doc__)
    options.add_argument("--pairs", type=int, default=200, help="to train on")
    options.add_argument("--ways", nargs="+", choices=WAYS, default=list(WAYS))
    options.add_argument("--no-links", action="store_true", help="train without links too")
    options.add_argument("--words-only", action="store_true", help="give no tags or lemmas")
    options.add_argument("--encoder")
    chosen = options.parse_args()
    train, gold = part("train"), unlinked(part("dev"))
    train = (unlinked(train) if chosen.no_links else train).pairs[: chosen.pairs]
    hide = (lambda tree: unparsed(forms_of(tree))) if chosen.words_only else reopened
    inputs = [replace(pair, source=hide(pair.source), target=hide(pair.target)) for pair in gold]
    text = [(forms_of(pair.source), forms_of(pair.target)) for pair in inputs]
    encoder = request_encoder(chosen.encoder) if chosen.encoder else None
    for sentences in zip(*text, strict=True) if encoder else ():
        encoder.encode(sentences)
    training, parser = timed(BilingualParser, train, text, encoder)
    print_head("Parser", "UAS da / en", "Mean", "LAS da / en", "Training, s", "Parsing, s", "MB")
    for way in chosen.ways:
        training += timed(parser.parse, inputs[0], **WAYS[way])[0]
        seconds, found = timed(list, (parser.parse(pair, **WAYS[way]) for pair in inputs))
        heads = [accuracy(gold, found, side, "head") for side in Side]
        arcs = [accuracy(gold, found, side, "head", "edge") for side in Side]
        scores = "{:.1f} / {:.1f}".format
        costs = (f"{cost:.0f}" for cost in (training, seconds, peak_megabytes()))
        print_row(way, scores(*heads), f"{sum(heads) / 2:.2f}", scores(*arcs), *costs)
    if chosen.words_only:
        tags = [accuracy(gold, found, side, "label") for side in Side]
        lemmas = accuracy(gold, found, Side.SOURCE, "lemma")
        print(f"\nTags: {scores(*tags)}. Danish lemmas: {lemmas:.1f}.")


if __name__ == "__main__":
    main()

"""The accuracy and speed of the `em` linker: ``python -m tests.benchmarks.em``."""

from dataclasses import replace
from time import process_time

from dotgui import load
from dotgui.corpus import SURE, Phrase, Word
from dotgui.linking.em import train
from dotgui.linking.translation.model import TranslationModel
from tests.benchmarks.corpora import data


def unlinked(corpus):
    return [replace(pair, links=()) for pair in corpus]


def ends(pairs, links, kind):
    return {
        (number, *link.ends)
        for number, (pair, found) in enumerate(zip(pairs, links, strict=True))
        for link in found
        if isinstance(pair.source.nodes[link.source], kind)
        and isinstance(pair.target.nodes[link.target], kind)
    }


def measure(name, gold, pairs, more_text, kind):
    start = process_time()
    text = [
        ([word.form for word in pair.source.words], [word.form for word in pair.target.words])
        for pair in (*pairs, *more_text)
    ]
    translation = TranslationModel.train(text)
    middle = process_time()
    found = ends(pairs, map(train(pairs, translation), pairs), kind)
    seconds = f"words {middle - start:.0f} s, trees {process_time() - middle:.0f} s"
    possible = ends(gold, (pair.links for pair in gold), kind)
    sure = possible
    if kind is Word:
        sure = ends(gold, ([k for k in pair.links if k.type == SURE] for pair in gold), kind)
    right, recalled = len(found & possible), len(found & sure)
    score = 100 * (right + recalled) / (len(found) + len(sure))
    figure = f"AER {100 - score:.1f}" if kind is Word else f"F {score:.1f}"
    shares = f"P {100 * right / len(found):.1f}, R {100 * recalled / len(sure):.1f}"
    print(f"{name}: {figure}, {shares}; {seconds}", flush=True)


def danish(part):
    return load(*(data("cdt-da-en") / f"{part}.{end}" for end in ("da.conll", "en.conll", "links")))


def dutch(part, links):
    return load(next((data("nl-en") / part).glob(f"*.{links}.sta.xml")))


def main():
    gold = danish("dev")
    measure("cdt-da-en/dev, text of dev", gold, unlinked(gold), (), Word)
    gold, more = dutch("dev", "only-nts"), dutch("train", "wordalign")
    measure("nl-en/dev, no links given", gold, unlinked(gold), more, Phrase)
    measure("nl-en/dev, word links given", gold, dutch("dev", "wordalign").pairs, more, Phrase)


if __name__ == "__main__":
    main()

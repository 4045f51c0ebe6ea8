"""The inflector by itself, on the CoNLL-SIGMORPHON 2017 data."""

from dotgui.morphology.learned.inflector import Inflected, Inflector
from tests.benchmarks.corpora import data

SIZES = ("low", "medium", "high")


def examples(name):
    lines = (data("inflection") / f"{name}.tsv").read_text(encoding="utf-8").splitlines()
    rows = (line.split("\t") for line in lines)
    return [Inflected(lemma, frozenset(tags.split(";")), form) for lemma, form, tags in rows]


def main():
    print("| Language |", " | ".join(SIZES), "|")
    for language in ("german", "dutch", "spanish"):
        test, scores = examples(f"{language}.dev"), []
        for size in SIZES:
            inflector = Inflector(examples(f"{language}.train-{size}"))
            right = sum(inflector.inflect(e.form, e.features) == e.new_form for e in test)
            scores.append(f"{100 * right / len(test):.1f}")
        print(f"| {language} |", " | ".join(scores), "|", flush=True)


if __name__ == "__main__":
    main()

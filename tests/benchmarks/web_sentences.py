"""What the English samples make of 100 affirmative main clauses of PUD, for a reader to judge.

They are the last in the file that have up to 25 words, a subject and a full stop, and no negation
or quotation. Those for the passive also have an object, so there may be fewer.
"""

import dotgui
from tests.benchmarks.corpora import data

SAMPLES = ("questions", "negation", "passive")


def clauses(relations):
    for tree in reversed(dotgui.load_treebank(data("pud") / "en.conllu")):
        words = tree.pronounced
        root = next(word for word in words if word.head is None)
        below = {word.edge.partition(":")[0] for word in words if word.head == root.id}
        plain = not any(word.lemma in ("not", "no", "never", '"', "“", ":", ";") for word in words)
        if plain and len(words) <= 25 and words[-1].form == "." and relations <= below:
            yield next(c.partition("= ")[2] for c in tree.comments if c.startswith("text ="))


if __name__ == "__main__":
    for name in SAMPLES:
        model = dotgui.train(dotgui.load(f"sample:{name}"))
        relations = {"nsubj", "obj"} if name == "passive" else {"nsubj"}
        for number, text in enumerate(list(clauses(relations))[:100], 1):
            best = model.transform(text, n=1)
            print(name, number, text, best[0].sentence if best else "", sep="\t")

"""What other tools make of our exports of real treebanks, also after edits."""

import os
import random
import tempfile
from dataclasses import replace
from pathlib import Path

import dotgui
from dotgui.corpus import Side
from dotgui.corpus.token_edits import merge_tokens, split_token
from tests.formats.conll.test_ud import errors_after_edits
from tests.formats.peers import by_nltk, by_treetools, ud_errors

DATA = Path(os.environ.get("DOTGUI_DATA", "../shared/data"))


def main():
    chance = random.Random(0)
    pud = dotgui.load(DATA / "pud" / "en.conllu", DATA / "pud" / "de.conllu")
    pud = replace(pud, pairs=tuple(p.swapped() if n % 2 else p for n, p in enumerate(pud[:400])))
    edits = {
        "one merge": lambda p: merge_tokens(p, Side.SOURCE, chance.choice(p.source.words[:-1]).id),
        "one split": lambda p: split_token(p, Side.SOURCE, chance.choice(p.source.words).id, "ab"),
    }
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        paths = [folder / "a.conllu", folder / "b.conllu"]
        for title, edit in edits.items():
            dotgui.save(replace(pud, pairs=tuple(map(edit, pud))), *paths)
            print(f"PUD, {title}: UD errors", ud_errors(paths[0]))
        print("PUD, 1 to 8 edits: UD errors", errors_after_edits(pud, chance, folder))
        for name in "formats/tiger-sample.export", "wsj-questions/declarative.mrg", "pud/en.conllu":
            corpus = dotgui.load(DATA / name, lone=True)
            counts = [len(alone.tree.words) for alone in corpus.unpaired]
            for suffix in "conllu", "export":
                dotgui.save(corpus, folder / f"a.{suffix}")
            dotgui.save(corpus, folder / "a.mrg", format="penn")
            readings = by_nltk(folder / "a.mrg"), by_treetools(folder / "a.mrg", "brackets")
            readings += (by_treetools(folder / "a.export", "export"),)
            right = [list(map(len, read)) == counts for read in readings]
            print(f"{name}: UD errors", ud_errors(paths[0]), "NLTK and treetools agree", right)


if __name__ == "__main__":
    main()

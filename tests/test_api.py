import subprocess
import sys
from pathlib import Path

import nltk

import dotgui

DOCS = Path(__file__).parents[1] / "docs"


def test_importing_dotgui_loads_nothing_slow():
    program = "import sys, dotgui; print(*{'nltk', 'numba', 'PyQt6'} & sys.modules.keys())"
    assert subprocess.check_output([sys.executable, "-c", program]).strip() == b""


def test_a_model_learns_from_nltk_trees_and_takes_one():
    read = nltk.Tree.fromstring
    corpus = dotgui.corpus_from_nltk(
        (read(f"(S (N {noun}) (V is) (A {quality}))"), read(f"(Q (V is) (N {noun}) (A {quality}))"))
        for noun, quality in [("snow", "cold"), ("tea", "hot")]
    )
    best = dotgui.train(corpus, plain=True).transform(read("(S (N tea) (V is) (A cold))"))[0]
    assert dotgui.to_nltk(best.tree) == read("(Q (V is) (N tea) (A cold))")


def test_the_manual_describes_every_public_name():
    manual = (DOCS / "api.md").read_text(encoding="utf-8")
    assert [name for name in dotgui.__all__ if f"`{name}" not in manual] == []

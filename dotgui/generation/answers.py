"""What becomes of each input, as a line of text, a tree, or a record for JSON."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from dotgui.corpus import Corpus, Pair, Side, Tree, Unpaired, Word
from dotgui.corpus.dependency import dependency_tree
from dotgui.generation.running_text import text_of


@dataclass(frozen=True)
class Stage:
    name: str
    summary: str
    """What the stage has made, in a line."""
    pair: Pair
    """The input, linked to the tree as this stage leaves it."""


@dataclass(frozen=True)
class Realisation:
    stages: tuple[Stage, ...]
    tree: Tree
    basis: str = "learned"

    @property
    def sentence(self) -> str:
        """The words, with a space between each two."""
        return self.tree.sentence

    @property
    def text(self) -> str:
        return text_of(self.tree)


@dataclass(frozen=True)
class Answer:
    """Has realisations, the best first, or else a problem."""

    realisations: Sequence[Realisation] = ()
    problem: str = ""

    def line(self, running_text: bool) -> str:
        if not self.realisations:
            return ""
        return self.realisations[0].text if running_text else self.realisations[0].sentence

    def record(self) -> dict[str, Any]:
        if not self.realisations:
            return {"sentence": None, "stages": [], "problem": self.problem}
        best, *others = map(_record, self.realisations)
        return best | {"others": others}


def lines_of(answers: Sequence[Answer], running_text: bool) -> str:
    return "".join(f"{answer.line(running_text)}\n" for answer in answers)


def treebank_of(answers: Sequence[Answer]) -> Corpus:
    """A failure gets a tree of one blank word, so that later trees keep their places."""
    blank = dependency_tree([Word(1, "X", "_", edge="root")])
    trees = []
    for number, answer in enumerate(answers, 1):
        tree = answer.realisations[0].tree if answer.realisations else blank
        comment = f"problem = {answer.problem}" if answer.problem else f"text = {text_of(tree)}"
        trees.append(replace(tree, id=tree.id or str(number), comments=(comment,)))
    return Corpus(unpaired=tuple(Unpaired(Side.SOURCE, tree) for tree in trees))


def _record(found: Realisation) -> dict[str, Any]:
    stages = [
        {"name": s.name, "result": s.summary, "words": list(map(_word, s.pair.target.words))}
        for s in found.stages
    ]
    return {"sentence": found.sentence, "text": found.text, "basis": found.basis, "stages": stages}


def _word(word: Word) -> dict[str, str | int]:
    own = {"form": word.form, "lemma": word.lemma, "tag": word.label, "relation": word.edge}
    features = dict(word.attributes).get("feats", "")
    return {"id": word.id, "head": word.head or 0, **own, "features": features}

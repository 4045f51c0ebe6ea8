"""Puts written rules beside the learned stages, as ARGENT (chapter 4) stands beside MAGENTA."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from dotgui.cache.entries import Entry
from dotgui.corpus import Corpus, Pair, Side, Tree
from dotgui.formats import FormatError
from dotgui.generation.answers import Answer, Realisation, Stage
from dotgui.generation.inputs import training_of
from dotgui.generation.lexemes import as_tree, unordered
from dotgui.generation.realiser import Realiser
from dotgui.grammar.options import Options
from dotgui.parsing.given import has_heads
from dotgui.progress import Progress, silent
from dotgui.query.errors import QueryError
from dotgui.query.rewriting.rewriter import Rewriter

_HELD_OUT, _TRIAL_SIZE, _FOLDS = 40, 300, 5
"""The trial of the rules takes a fifth of the trees, and no more than is quick."""


class Generator:
    """Learns what it takes to realise `inputs`, in which errors keep the places of bad trees.

    Raises Unrealisable if the corpus cannot teach that.
    """

    def __init__(
        self,
        corpus: Corpus,
        inputs: Sequence[Tree | FormatError],
        rules: str = "",
        progress: Progress = silent,
    ) -> None:
        self._inputs = inputs
        training = training_of(corpus, [entry for entry in inputs if isinstance(entry, Tree)])
        self._language = Options.from_settings(corpus.settings).target_language
        self._realiser = Entry("realiser", (self._language, *training)).get(
            Realiser, lambda: Realiser(training, self._language, progress)
        )
        treebanks = {Side.SOURCE: [_sides(each)[1] for each in training]}
        self._rewriter = Rewriter(rules, treebanks=treebanks) if rules else None
        self._prefers_written = bool(rules) and self._rules_do_better(training, progress)
        self.notes: list[str] = []
        """What was decided, for the user."""
        if corpus.pairs and isinstance(training[0], Tree):
            self.notes.append(
                "the input has surface relations, so it is only ordered and inflected"
            )
        if rules:
            first = "written" if self._prefers_written else "learned"
            self.notes.append(f"the {first} sentences come first, after a trial on held-out trees")

    def realise(self, progress: Progress = silent) -> list[Answer]:
        """One for each input. Raises QueryError for rules that cannot be used."""
        answers = []
        for done, entry in enumerate(self._inputs):
            progress("Realising", done, len(self._inputs))
            if isinstance(entry, FormatError):
                answers.append(Answer(problem=str(entry)))
            elif not has_heads(entry):
                answers.append(Answer(problem=f"sentence {done + 1}: some words have no head"))
            else:
                found = [self._realiser.realise(entry), *self._written(entry)]
                answers.append(Answer(found[::-1] if self._prefers_written else found))
        return answers

    def _written(self, tree: Tree) -> list[Realisation]:
        """The rules get the nodes in canonical order, so that they too ignore the file's."""
        if not self._rewriter:
            return []
        made = self._rewriter.pair_from(as_tree(list(unordered(tree).walk()), hints=True))
        if made is None:
            return []
        result = replace(self._realiser.orthography.write(made.target), id=tree.id)
        return [Realisation((Stage("rules", result.sentence, made),), result, "written")]

    def _rules_do_better(
        self, training: Sequence[Pair] | Sequence[Tree], progress: Progress
    ) -> bool:
        held = min(_HELD_OUT, len(training) // _FOLDS)
        if not held:
            return True
        rival = Realiser(training[held : held + _TRIAL_SIZE], self._language, progress)
        learned = written = 0.0
        for done, (given, wanted) in enumerate(map(_sides, training[:held])):
            progress("Trying the rules", done, held)
            learned += _overlap(rival.realise(given).tree, wanted)
            with suppress(QueryError):
                written += sum(_overlap(each.tree, wanted) for each in self._written(given))
        return written > learned


def _sides(example: Pair | Tree) -> tuple[Tree, Tree]:
    return (example.source, example.target) if isinstance(example, Pair) else (example, example)


def _overlap(one: Tree, other: Tree) -> float:
    """The Dice coefficient of the two sentences' bigrams."""
    first, second = (
        Counter(zip(["", *words], [*words, ""], strict=True))
        for words in (tree.sentence.lower().split() for tree in (one, other))
    )
    return 2 * (first & second).total() / (first.total() + second.total())

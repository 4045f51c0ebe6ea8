"""Joins what the tree rules and the surface rules propose, by how each did on held-out pairs."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from copy import copy
from functools import cache, cached_property, partial

from dotgui.corpus import Node, Phrase, Tree, Word, leaves
from dotgui.corpus.induced import has_no_categories
from dotgui.grammar.candidates import Basis, Derivation
from dotgui.loglinear import Weights
from dotgui.progress import Progress
from dotgui.transfer.confidence import Combiner, Opinions, Words
from dotgui.transfer.hypotheses import Hypothesis, Proposals, Values
from dotgui.transfer.orthography import Orthography
from dotgui.transfer.reranking import Judged, opinions_of, probabilities
from dotgui.transfer.rules.examples import Example
from dotgui.transfer.settings import SETTINGS
from dotgui.transfer.surface.model import Output, SurfaceModel
from dotgui.transfer.surface.sentence import Sentence
from dotgui.transfer.surface.training import SurfaceTrainer
from dotgui.transfer.surface.trees import TreeBuilder, derivation_of

HeldOut = dict[tuple[int, bool], Opinions]
"""The tree rules' opinions, by the index of an example and whether its tree was given."""


class Arbiter:
    """Typed text and trees are judged apart, as `trees` says: the parser may be the weak point."""

    def __init__(
        self, examples: Sequence[Example], surface: SurfaceTrainer | None, orthography: Orthography
    ) -> None:
        self._examples, self.surface, self._orthography = examples, surface, orthography
        self._is_induced = has_no_categories([example.lower.source for example in examples])
        self._trust = SETTINGS.induced_trust if self._is_induced else SETTINGS.tree_trust
        self._folds: Sequence[Sequence[int]] = ()
        self._held_out: HeldOut = {}
        self._combiners: dict[bool, Combiner] = {}
        self._suffice: list[bool] = []
        """The kinds of input for which the tree rules need no help."""

    def after(
        self, folds: Sequence[Sequence[int]], held_out: HeldOut, progress: Progress
    ) -> Arbiter:
        """The arbiter that knows how the tree rules did in some folds. It is ready for text."""
        successor = copy(self)
        successor._folds, successor._held_out, successor._combiners = folds, held_out, {}
        successor._suffice = list(filter(successor._tree_rules_suffice, (False, True)))
        successor.combiner(False, progress)
        successor.surface_model(False, progress)
        return successor

    @property
    def inputs_learned(self) -> frozenset[bool]:
        return frozenset(self._combiners)

    def combiner(self, trees: bool, progress: Progress) -> Combiner:
        if trees not in self._combiners:
            surface = self._surface_for(trees)
            cases: list[tuple[Opinions, Words, float]] = []
            for fold in self._folds:
                if surface and len(cases) >= SETTINGS.trust_cases:
                    break
                model = surface.model_without(fold, trees, progress) if surface else None
                for done, index in enumerate(fold):
                    progress("Testing on held-out pairs", done, len(fold))
                    example, opinions = self._examples[index], self._held_out[index, trees]
                    if surface and model:
                        sentence = surface.sentence_of(index, trees)
                        found = self._spelled(model, sentence, example.lower.source.root)
                        opinions = _with_surface(opinions, found, surface, sentence)
                    opinions = self._with_input(opinions, example.words, own=1)
                    cases.append((opinions, example.expected, example.counts.weight))
            self._combiners[trees] = Combiner(self._trust if surface else 1.0, cases)
        return self._combiners[trees]

    def surface_model(self, trees: bool, progress: Progress) -> SurfaceModel | None:
        surface = self._surface_for(trees)
        return surface.model(trees, progress) if surface else None

    def judge(
        self,
        forms: Sequence[str],
        tree: Tree | None,
        proposals: Proposals,
        ranker: Weights,
        progress: Progress,
    ) -> Judged:
        """The tree rules' `proposals` for an input, and the surface rules', with their shares."""
        trees, hypotheses = tree is not None, proposals.hypotheses
        weighed = list(zip(probabilities(hypotheses, ranker), hypotheses, strict=True))
        opinions = self._with_input(opinions_of(hypotheses, ranker), [f.lower() for f in forms])
        if (surface := self.surface) and (model := self.surface_model(trees, progress)):
            sentence = surface.sentence(forms, tree.root if tree else None)
            parsed = max(weighed, key=lambda entry: entry[0])[1].source if weighed else None
            source = tree.root if tree else parsed or sentence.root or self._flat(sentence)
            found = self._spelled(model, sentence, source)
            opinions = _with_surface(opinions, found, surface, sentence)
            for words, output in found:
                weight = SETTINGS.surface_derivation * math.exp(output.log_probability)
                explained = self._hypothesis(model, source, words, output, proposals.log_input)
                weighed.append((weight, explained))
        shares, sureness = self.combiner(trees, progress).judge(opinions)
        totals: defaultdict[Words, float] = defaultdict(float)
        for weight, hypothesis in weighed:
            totals[hypothesis.words] += weight
        scored = [(shares[h.words] + math.log(w / totals[h.words]), h) for w, h in weighed if w]
        return Judged(scored, sureness, proposals.log_input)

    def _surface_for(self, trees: bool) -> SurfaceTrainer | None:
        """None where surface rules are not worth their time, or not yet."""
        if not self._folds:
            return self.surface if len(self._examples) <= SETTINGS.few_pairs else None
        return None if trees in self._suffice and not self._is_induced else self.surface

    def _tree_rules_suffice(self, trees: bool) -> bool:
        hits = [
            max(opinions.tree, key=opinions.tree.__getitem__, default=None)
            == self._examples[index].expected
            for (index, given), opinions in self._held_out.items()
            if given == trees
        ]
        return len(hits) >= SETTINGS.enough_pairs and sum(hits) >= SETTINGS.enough * len(hits)

    @cached_property
    def _pairs_with(self) -> Mapping[str, int]:
        return Counter(word for example in self._examples for word in set(example.words))

    @cached_property
    def _builder(self) -> TreeBuilder:
        return TreeBuilder([example.lower for example in self._examples])

    def _with_input(self, opinions: Opinions, words: Sequence[str], own: int = 0) -> Opinions:
        """`own` is 1 for a pair of the corpus, which does not vouch for its own words."""
        novel = sum(self._pairs_with[word] <= own for word in words)
        return opinions._replace(novelty=novel / len(words), length=len(words))

    def _spelled(
        self, model: SurfaceModel, sentence: Sentence, source: Node
    ) -> list[tuple[Words, Output]]:
        given = leaves(source)
        return [
            (self._orthography.spelled(self._builder.words(given, output), given), output)
            for output in model.outputs(sentence)
        ]

    def _hypothesis(
        self, model: SurfaceModel, source: Node, words: Words, output: Output, log_input: float
    ) -> Hypothesis:
        pair = cache(partial(self._builder.pair, source, output))

        def explain() -> tuple[Derivation]:
            return (derivation_of(pair(), output, log_input, model.pair_ids[output.analysis.rule]),)

        unchanged = words == tuple([word.form for word in leaves(source)])
        basis = Basis.GUESSED if unchanged else Basis.GENERALISED
        return Hypothesis(source, None, words, basis, (), Values(), pair, explain)

    def _flat(self, sentence: Sentence) -> Node:
        words = tuple(Word(n, "", form) for n, form in enumerate(sentence.forms, 1))
        return Phrase(0, self._examples[0].lower.source.root.label, words)


def _with_surface(
    opinions: Opinions,
    found: Sequence[tuple[Words, Output]],
    trainer: SurfaceTrainer,
    sentence: Sentence,
) -> Opinions:
    sums: defaultdict[Words, float] = defaultdict(float)
    for words, output in found:
        sums[words] += math.exp(output.log_probability)
    tree = {
        words: probability * (SETTINGS.floor if trainer.is_unlisted(words, sentence) else 1)
        for words, probability in opinions.tree.items()
    }
    return opinions._replace(tree=tree, surface=dict(sums), are_forms=trainer.linker.are_forms)

"""All that the transfer model proposes for one input, each with the features that rank it."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import repeat
from typing import ClassVar, NamedTuple

from dotgui.corpus import Node, Pair, Tree, Word, is_word, leaves
from dotgui.dop.model import DopModel
from dotgui.grammar.candidates import Basis, Candidate, Derivation, Ranking
from dotgui.loglinear import FeatureGroup
from dotgui.parsing.failures import NoParse
from dotgui.parsing.source_parser import Parse, SourceParser
from dotgui.progress import Progress
from dotgui.transfer.decoder import Decoder, PartialDerivation
from dotgui.transfer.derivations import derivation_of, pair_of
from dotgui.transfer.language_models import WordOrder
from dotgui.transfer.orthography import Orthography
from dotgui.transfer.rule_selection import RuleSelector
from dotgui.transfer.rules.arrays import RuleArrays
from dotgui.transfer.rules.table import RuleTable
from dotgui.transfer.selection_training import SelectionWeights
from dotgui.transfer.settings import SETTINGS


class Values(NamedTuple):
    """The real-valued features. The defaults of `PRIOR` are their weights before any training."""

    parse: float = 0.0
    """log P(source tree | input)."""
    transfer: float = 0.0
    """log P(target | source tree)."""
    exemplar: float = 0.0
    """1 if the corpus's own fragments make it."""
    exemplar_share: float = 0.0
    """The log of its share among those that they make."""
    exemplar_fit: float = 0.0
    """How far its log probability falls short of the input's, in tens of nats. Fragments that
    cover an input only by a freak analysis still have all the share."""
    unchanged: float = 0.0
    surface_bigram: float = 0.0
    tree_bigram: float = 0.0


PRIOR = Values(parse=1.0, transfer=1.0, exemplar=0.5, exemplar_share=1.0, exemplar_fit=1.0)


class Hypothesis(NamedTuple):
    source: Node
    target: Node | None
    """None where only `pair` builds it."""
    words: tuple[str, ...]
    """The output, in lower case."""
    basis: Basis
    groups: Sequence[FeatureGroup]
    values: Values
    pair: Callable[[], Pair]
    derivations: Callable[[], tuple[Derivation, ...]]


class Proposals(NamedTuple):
    hypotheses: list[Hypothesis]
    log_input: float
    """The input's log probability under the source side's grammar."""
    failure: NoParse
    """Why there are no hypotheses, if there are none."""
    work: int
    """The number of uses of rules that were scored."""


@dataclass
class Proposer:
    """Everything here works in lower case, but for the parser, to which capitals are evidence."""

    UNSAVED: ClassVar = {"rules": None}

    table: RuleTable
    choice_weights: SelectionWeights
    parser: SourceParser
    exemplars: DopModel | None
    word_order: WordOrder | None
    alternative_parses: bool
    orthography: Orthography

    @cached_property
    def rules(self) -> RuleArrays:
        return RuleArrays(self.table)

    def propose(
        self,
        given: Sequence[str] | Tree,
        ranking: Ranking,
        progress: Progress,
    ) -> Proposals:
        """`given` is some words as typed, or a continuous tree in lower case."""
        failure = NoParse("No rule applies to this tree.")
        parses: list[Parse] = []
        if isinstance(given, Tree):
            parses, log_input = [Parse(0.0, given.root)], self.parser.log_probability(given)
        else:
            try:
                k = SETTINGS.parses if self.alternative_parses else 1
                parses, log_input = self.parser.parse(given, k, progress)
            except NoParse as no_parse:
                failure, log_input = no_parse, 0.0
        selector = RuleSelector(self.rules)
        transfer = Decoder(selector, self.choice_weights, ranking is Ranking.SENTENCE)
        results: list[tuple[Parse, PartialDerivation]] = []
        for parse in parses:
            if selector.listed > SETTINGS.sentence_matches:
                break
            best = max(
                (earlier.log_share + made.score for earlier, made in results), default=-math.inf
            )
            if parse.log_share > best - SETTINGS.parse_beam:
                results += [(parse, made) for made in transfer.of_root(parse.root)]
        results.sort(key=lambda result: -result[0].log_share - result[1].score)
        hypotheses = [
            self._generalised(*result, log_input) for result in results[: SETTINGS.hypotheses]
        ]
        if self.exemplars:
            lower = given if isinstance(given, Tree) else [form.lower() for form in given]
            with suppress(NoParse):
                found = self.exemplars.candidates(
                    lower, ranking, SETTINGS.exemplar_candidates, progress
                )
                hypotheses += (_from_exemplars(c, log_input) for c in found)
        return Proposals(self._finished(hypotheses), log_input, failure, selector.listed)

    def _generalised(self, parse: Parse, made: PartialDerivation, log_input: float) -> Hypothesis:
        parts = list(made.all())
        groups = [
            group
            for part in parts
            if part.choice and part.target is not part.source
            for group in part.choice.groups
        ]
        # Copying is a guess where the corpus mostly changes such words, or the whole sentence.
        copies = (p.source for p in parts if isinstance(p.source, Word) and not p.choice)
        given = [word.form for word in leaves(made.source)]
        unchanged = _without_punctuation(made.words) == _without_punctuation(given)
        guessed = unchanged or any(map(self.table.copy_is_guess, copies))
        return Hypothesis(
            parse.root,
            made.target,
            made.words,
            Basis.GUESSED if guessed else Basis.GENERALISED,
            groups,
            Values(parse=parse.log_share, transfer=made.score),
            partial(pair_of, made),
            lambda: (derivation_of(made, log_input + parse.log_share),),
        )

    def _finished(self, hypotheses: list[Hypothesis]) -> list[Hypothesis]:
        """Mend the contractions, and add the features that look at the output as a whole."""
        targets = [h.target or h.pair().target.root for h in hypotheses]
        orders = self.word_order.scores(targets) if self.word_order else repeat([0.0, 0.0])
        sources = {id(h.source): h.source for h in hypotheses}
        inputs = {key: leaves(source) for key, source in sources.items()}
        finished = []
        for hypothesis, target, (surface, tree) in zip(hypotheses, targets, orders, strict=False):
            given = inputs[id(hypothesis.source)]
            unchanged = hypothesis.words == tuple([word.form for word in given])
            values = hypothesis.values._replace(
                unchanged=unchanged, surface_bigram=surface, tree_bigram=tree
            )
            words = self.orthography.spelled(leaves(target), given)
            finished.append(hypothesis._replace(words=words, values=values))
        return finished


def _without_punctuation(forms: Sequence[str]) -> list[str]:
    return [form for form in forms if is_word(form)]


def _from_exemplars(candidate: Candidate, log_input: float) -> Hypothesis:
    log_share = math.log(max(candidate.share, 1e-12))
    fit = min(candidate.log_probability - log_input, 0.0) / 10
    return Hypothesis(
        candidate.source_tree.root,
        candidate.tree.root,
        tuple(word.form for word in candidate.tree.words),
        Basis.EXEMPLARS,
        (),
        Values(exemplar=1.0, exemplar_share=log_share, exemplar_fit=fit),
        lambda: candidate.pair,
        lambda: candidate.derivations,
    )

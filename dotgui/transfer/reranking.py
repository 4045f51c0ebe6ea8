"""From the transfer model's hypotheses to ranked candidates, written as the input was."""

import math
from collections import defaultdict
from collections.abc import Hashable, Sequence, Set
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from dotgui.corpus import Pair, Tree
from dotgui.corpus.surface import respelled
from dotgui.formats.penn.brackets import format_tree, writable_form
from dotgui.grammar.candidates import Basis, Candidate, Derivation, Ranking
from dotgui.loglinear import Weights
from dotgui.morphology import Casing, Typed
from dotgui.transfer.confidence import Opinions, Words
from dotgui.transfer.derivations import whole_pair
from dotgui.transfer.hypotheses import Hypothesis, Values
from dotgui.transfer.settings import SETTINGS


@dataclass(frozen=True)
class Detokeniser:
    """Gives outputs, which are in lower case, the manner of the input."""

    given: Sequence[str]
    casing: Casing
    typed: Typed | None
    """None if the input was a tree."""

    def pair(self, pair: Pair, words: Sequence[str]) -> Pair:
        source = respelled(pair.source, self.given)
        if pair.id:  # A corpus pair has its own capitals.
            return replace(pair, source=source)
        cased = self.casing.restore(source.words, respelled(pair.target, words).words)
        return replace(pair, source=source, target=respelled(pair.target, cased))

    def derivation(self, derivation: Derivation, words: Sequence[str]) -> Derivation:
        old, new = derivation.pair, self.pair(derivation.pair, words)
        fragments = tuple(
            replace(
                step,
                source=_reworded(step.source, step.source_nodes, old.source, new.source),
                target=_reworded(step.target, step.target_nodes, old.target, new.target),
            )
            for step in derivation.fragments
        )
        return replace(derivation, pair=new, fragments=fragments)

    def sentence(self, tree: Tree) -> str:
        return self.typed.write([word.form for word in tree.words]) if self.typed else tree.sentence


class Judged(NamedTuple):
    """All the hypotheses for one input."""

    scored: list[tuple[float, Hypothesis]]
    """Each with the log of its share."""
    sureness: float
    """The chance that one of them has the right words."""
    log_input: float


def probabilities(hypotheses: Sequence[Hypothesis], ranker: Weights) -> list[float]:
    scores = np.array([ranker.score(h.groups, h.values) for h in hypotheses])
    return list(np.exp(scores - np.logaddexp.reduce(scores, initial=-np.inf)).tolist())


def opinions_of(hypotheses: Sequence[Hypothesis], ranker: Weights) -> Opinions:
    """What the tree rules alone make of an input."""
    sums: defaultdict[Words, float] = defaultdict(float)
    for hypothesis, probability in zip(hypotheses, probabilities(hypotheses, ranker), strict=True):
        sums[hypothesis.words] += probability
    supported = {h.words for h in hypotheses if h.basis is not Basis.GUESSED}
    return Opinions(dict(sums), None, sums.keys() - supported)


def ranked(
    judged: Judged, own: Sequence[Pair], ranking: Ranking, n: int, detokeniser: Detokeniser
) -> list[Candidate]:
    """The `n` best candidates. `own` are the corpus's pairs for this very input."""
    scored, sureness = list(judged.scored), 1.0 if own else judged.sureness
    for pair in own:
        share = pair.weight / sum(rival.weight for rival in own)
        hypothesis = _as_it_stands(pair, judged.log_input + math.log(share))
        scored.append((math.log(SETTINGS.own_odds * share), hypothesis))
    scored.sort(key=lambda entry: -entry[0])

    groups: dict[Hashable, list[Hypothesis]] = {}
    masses: dict[Hashable, float] = {}
    for score, hypothesis in scored:
        key = _identity(hypothesis, ranking)
        groups.setdefault(key, []).append(hypothesis)
        masses[key] = float(np.logaddexp(masses.get(key, -math.inf), score))
    total = float(np.logaddexp.reduce(list(masses.values())))

    def candidate(key: Hashable) -> Candidate:
        best, log_share = groups[key][0], masses[key] - total
        pair = detokeniser.pair(best.pair(), best.words)
        return Candidate(
            detokeniser.sentence(pair.target),
            pair,
            judged.log_input + log_share,
            math.exp(log_share),
            best.basis,
            False,
            partial(_explain, groups[key], detokeniser),
            sureness * math.exp(log_share),
        )

    return [candidate(key) for key in sorted(masses, key=lambda key: -masses[key])[:n]]


def _identity(hypothesis: Hypothesis, ranking: Ranking) -> Hashable:
    if ranking is Ranking.DERIVATION:
        return id(hypothesis)
    if ranking is Ranking.SENTENCE:
        return hypothesis.words
    target = hypothesis.target or hypothesis.pair().target.root
    sides = (hypothesis.source, target) if ranking is Ranking.JOINT else (target,)
    return hypothesis.words, *(format_tree(Tree(root)).lower() for root in sides)


def _as_it_stands(pair: Pair, log_probability: float) -> Hypothesis:
    return Hypothesis(
        pair.source.root,
        pair.target.root,
        tuple(word.form.lower() for word in pair.target.words),
        Basis.EXEMPLARS,
        (),
        Values(),
        lambda: pair,
        lambda: (whole_pair(pair, log_probability),),
    )


def _explain(hypotheses: Sequence[Hypothesis], detokeniser: Detokeniser) -> tuple[Derivation, ...]:
    derivations: list[Derivation] = []
    for hypothesis in hypotheses:
        if len(derivations) < SETTINGS.derivations:
            own = hypothesis.derivations()
            derivations += (detokeniser.derivation(d, hypothesis.words) for d in own)
    return tuple(derivations[: SETTINGS.derivations])


def _reworded(brackets: str, nodes: Set[int], old: Tree, new: Tree) -> str:
    """The `brackets` of some `nodes` of `old`, with their words spelled as in `new`."""
    done = ""
    for word, respelling in zip(old.words, new.words, strict=True):
        if word.id in nodes:
            before, _, brackets = brackets.partition(f" {writable_form(word.form)})")
            done += f"{before} {writable_form(respelling.form)})"
    return done + brackets

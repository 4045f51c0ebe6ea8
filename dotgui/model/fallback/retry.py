"""Trying again, with a structure borrowed from the corpus, when no derivation covers a sentence.

Van Zaanen, "Alignment-Based Learning versus Data-Oriented Parsing", §20.4.2.
"""

import math
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import replace
from functools import partial

import numpy as np

from dotgui.corpus.surface import respelled
from dotgui.dop.model import DopModel
from dotgui.grammar.candidates import Basis, Candidate, Derivation, Ranking, identity
from dotgui.grammar.minimal_pairs import RuleDerivation, assemble, subcuts
from dotgui.model.fallback.projection import Projection
from dotgui.model.fallback.retrieval import Neighbours
from dotgui.morphology import read_text
from dotgui.parsing.failures import MAX_WORDS, NoParse
from dotgui.progress import Progress
from dotgui.transfer.model import TransferModel

_NEIGHBOURS = 3
_BORROWED = 0.3
"""About how often a borrowed structure gives the right sentence."""
_POOLED = 10
"""The fewest candidates taken from a neighbour, so that asking for fewer keeps the same best."""


def plain_guesses(
    exemplars: DopModel,
    neighbours: Neighbours,
    forms: Sequence[str],
    ranking: Ranking,
    n: int,
    progress: Progress,
) -> list[Candidate]:
    """Add the minimal pairs of a borrowed structure to the grammar, and parse a second time."""
    grammar, projections = exemplars.grammar, neighbours.projections(forms, _NEIGHBOURS, progress)
    if grammar is None or not projections:
        return []
    book = grammar.book
    used = np.flatnonzero(np.diff(grammar.tables.first_member)).tolist()
    rules = (book.rules.values[number] for number in used)
    translated = {(rule.source, rule.target.label) for rule in rules if not rule.slots}

    def retry(cut: RuleDerivation) -> list[Candidate]:
        projected = (part.rule for part in subcuts(cut))
        new = [rule for rule in projected if (rule.source, rule.target.label) not in translated]
        widened = copy(exemplars)
        addresses = np.array([book.enter_alone(rule) for rule in new], np.int64)
        widened.grammar = grammar.backed_off_to(addresses)
        return widened.candidates(forms, ranking, max(n, _POOLED), progress)

    return _pooled(projections, retry, ranking)[:n]


def transfer_guesses(
    transfer: TransferModel,
    neighbours: Neighbours,
    text: str,
    ranking: Ranking,
    n: int,
    quick: bool,
    progress: Progress,
) -> list[Candidate]:
    """Transform a borrowed tree as if it had been the input, and answer in the text's manner."""
    orthography = transfer.train(progress, quick).orthography
    typed = read_text(text, orthography.vocabulary)
    if not 0 < len(typed.words) <= MAX_WORDS:
        return []
    forms = orthography.with_final_stop(typed.words)

    def retry(cut: RuleDerivation) -> list[Candidate]:
        tree = respelled(assemble(cut)[0].source, forms)
        found = transfer.candidates(tree, ranking, max(n, _POOLED), quick, progress)
        return [replace(c, sentence=typed.write([w.form for w in c.tree.words])) for c in found]

    return _pooled(neighbours.projections(forms, _NEIGHBOURS, progress), retry, ranking)[:n]


def _pooled(
    projections: Sequence[tuple[str, Projection]],
    retry: Callable[[RuleDerivation], list[Candidate]],
    ranking: Ranking,
) -> list[Candidate]:
    """share(output) = Σ over near pairs P(pair) · share(output | pair), P ∝ exp(-distance)."""
    groups: dict[Hashable, list[tuple[float, str, Candidate]]] = {}
    weights, inputs = [], []
    for pair_id, projection in projections:
        with suppress(NoParse):
            found = retry(projection.cut)
            weight = math.exp(projections[0][1].distance - projection.distance)
            inputs.append(found[0].log_probability - math.log(found[0].share) - projection.distance)
            weights.append(weight)
            for candidate in found:
                group = groups.setdefault(identity(candidate, ranking), [])
                group.append((weight * candidate.share, pair_id, candidate))
    pooled = []
    for group in groups.values():
        group.sort(key=lambda entry: -entry[0])
        if share := sum(mass for mass, _, _ in group) / sum(weights):
            pooled.append(
                replace(
                    group[0][2],
                    log_probability=float(np.logaddexp.reduce(inputs)) + math.log(share),
                    share=share,
                    confidence=_scaled(group[0][2], share),
                    basis=Basis.GUESSED,
                    explain=partial(_explain, [entry[1:] for entry in group]),
                )
            )
    return sorted(pooled, key=lambda candidate: -candidate.share)


def _scaled(candidate: Candidate, share: float) -> float | None:
    """Its confidence was for a tree that the user gave. This tree is only borrowed."""
    return candidate.confidence and _BORROWED * share * candidate.confidence / candidate.share


def _explain(projected: Sequence[tuple[str, Candidate]]) -> tuple[Derivation, ...]:
    """The best derivation from each neighbour, which its first fragment names."""
    derivations = []
    for pair_id, candidate in projected:
        first, *others = candidate.derivation.fragments
        first = replace(first, pair_ids=(pair_id,))
        derivations.append(replace(candidate.derivation, fragments=(first, *others)))
    return tuple(derivations)

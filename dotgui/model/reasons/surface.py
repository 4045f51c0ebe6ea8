"""Follows an expected output through the choices of the surface rules, to the first that fails."""

import math
from collections.abc import Iterator, Sequence
from itertools import islice

from dotgui.classifier import Feature
from dotgui.model.reasons.wording import quoted, slot_feature, strongest, word_feature
from dotgui.transfer.surface.model import SurfaceModel
from dotgui.transfer.surface.rule import Analysis, Words
from dotgui.transfer.surface.sentence import Sentence
from dotgui.transfer.surface.table import SurfaceTable
from dotgui.transfer.surface.word_choice import WordChoice, outcome_in

_ANALYSES_TRIED = 30

Path = Sequence[tuple[WordChoice, Words]]


def first_loss(surface: SurfaceModel, sentence: Sentence, wanted: Analysis) -> str:
    """Why the surface rules do not put the words of `wanted` first. Empty if they do."""
    words = tuple(word for part in wanted.words for word in part)
    outputs = surface.outputs(sentence)
    if outputs and outputs[0].words == words:
        return ""
    if surface.segmenter is None:
        return _missing_rule(wanted, sentence)
    # The fewest slots need not be the only way to these words.
    ranked = [a for _, a in islice(surface.segmenter.analyses(sentence), _ANALYSES_TRIED)]
    is_known = _is_known(surface.table, wanted)
    for analysis in [*ranked, *([wanted] if is_known else [])]:
        path = next(_spellings(list(surface.chooser.choices(sentence, analysis)), words), None)
        if path is not None:
            best = outputs[0].analysis if outputs else ranked[0]
            if best[:2] != analysis[:2]:
                return _lost_cuts(surface, sentence, analysis, best)
            return _lost_word(surface, sentence, path)
    if not is_known:
        return _missing_rule(wanted, sentence)
    return " ".join(_missing_words(surface, sentence, wanted))


def cut_pulls(
    surface: SurfaceModel, sentence: Sentence, own: Analysis, rival: Analysis
) -> list[tuple[float, Feature]]:
    """How far each feature favours one analysis over another."""
    assert surface.segmenter is not None
    ours, theirs = (surface.segmenter.contributions(sentence, a) for a in (own, rival))
    return [(weight - theirs.get(feature, 0.0), feature) for feature, weight in ours.items()]


def word_pulls(
    surface: SurfaceModel, choice: WordChoice, words: Words, rival: Words | None = None
) -> list[tuple[float, Feature]]:
    """How far each feature favours `words` over a `rival`, which by default is the strongest."""
    scores = dict(zip(choice.outcomes, surface.chooser.log_probabilities(choice), strict=True))
    if scores.pop(words, None) is None or not scores:
        return []
    places = map(choice.outcomes.index, (words, rival or max(scores, key=scores.__getitem__)))
    return surface.chooser.classifier.reasons(choice.case, *places)


def _is_known(table: SurfaceTable, analysis: Analysis) -> bool:
    """Whether the rule is in use, and has been seen with the same slots empty."""
    rule = analysis.rule
    return rule in table.rules and all(
        bool(analysis.span(slot)) in table.filled[rule, slot] for slot in range(rule.slots)
    )


def _spellings(choices: Sequence[WordChoice], words: Words) -> Iterator[Path]:
    """The ways in which `choices` can come out as `words`."""
    if not choices and not words:
        yield []
    for outcome in choices[0].outcomes if choices else ():
        if words[: len(outcome)] == outcome:
            for rest in _spellings(choices[1:], words[len(outcome) :]):
                yield [(choices[0], outcome), *rest]


def _missing_rule(wanted: Analysis, sentence: Sentence) -> str:
    rule = " → ".join(SurfaceTable([wanted]).text(wanted.rule))
    return f"A rule is missing: it takes {rule}, with the slots {_cut(wanted, sentence)}."


def _missing_words(surface: SurfaceModel, sentence: Sentence, wanted: Analysis) -> Iterator[str]:
    for choice in surface.chooser.choices(sentence, wanted):
        words = outcome_in(wanted, choice)
        if words in choice.outcomes:
            continue
        if choice.source is None:
            known = " or ".join(map(quoted, choice.outcomes[:4]))
            yield f"No pair inserts {quoted(words)} where the rule inserts {known}."
        else:
            old = sentence.forms[choice.source]
            yield f"A word change is missing: none turns “{old}” into {quoted(words)}."


def _lost_cuts(surface: SurfaceModel, sentence: Sentence, own: Analysis, best: Analysis) -> str:
    assert surface.segmenter is not None
    chances = [surface.segmenter.log_probability(sentence, a) for a in (best, own)]
    subject, names = "cuts", [_cut(analysis, sentence) for analysis in (best, own)]
    if best.rule != own.rule:
        rules = (" → ".join(surface.table.text(analysis.rule)) for analysis in (best, own))
        subject, names = "rule", [f"{r} for {cut}" for r, cut in zip(rules, names, strict=True)]
    if chances[1] > chances[0]:
        return f"Its {subject}, {names[1]}, led at first, but the words that it needs are unlikely."
    cause = strongest(cut_pulls(surface, sentence, best, own), slot_feature)
    return _lost(f"the {subject}", names, chances, cause)


def _lost_word(surface: SurfaceModel, sentence: Sentence, path: Path) -> str:
    for choice, words in path:
        scores = surface.chooser.log_probabilities(choice)
        best = choice.outcomes[int(scores.argmax())]
        if best != words:
            subject = "the inserted word"
            if choice.source is not None:
                subject = f"the form of “{sentence.forms[choice.source]}”"
            chances = [scores.max(), scores[choice.outcomes.index(words)]]
            cause = strongest(word_pulls(surface, choice, best, words), word_feature)
            return _lost(subject, [quoted(best), quoted(words)], chances, cause)
    return ""


def _lost(subject: str, names: Sequence[str], chances: Sequence[float], cause: str) -> str:
    winner, loser = (
        f"{name} ({math.exp(chance):.0%})" if chance > math.log(0.005) else f"{name} (under 1%)"
        for name, chance in zip(names, chances, strict=True)
    )
    because = f" What weighed most: {cause}." if cause else ""
    return f"It lost at the choice of {subject}: {winner} beat {loser}.{because}"


def _cut(analysis: Analysis, sentence: Sentence) -> str:
    """Such as ``“she | is | tired”``."""
    spans = (analysis.span(slot) for slot in range(analysis.rule.slots))
    return f"“{' | '.join(' '.join(sentence.forms[s.start : s.stop]) for s in spans if s)}”"

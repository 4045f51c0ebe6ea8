"""What makes the trained model choose a rule over its rivals, an inserted word or a word's form.

The answers are the model's own weights, read where the corpus uses the rule.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice

from dotgui.classifier import Feature
from dotgui.hashing import code
from dotgui.model.model import Model
from dotgui.model.reasons.surface import cut_pulls, word_pulls
from dotgui.model.reasons.wording import (
    context_feature,
    match_feature,
    quoted,
    slot_feature,
    strongest,
    word_feature,
)
from dotgui.model.rule_listing import LearnedRule, RuleKind, WordChange, word_change
from dotgui.progress import Progress
from dotgui.transfer.hypotheses import Proposer
from dotgui.transfer.rule_selection import RuleSelector
from dotgui.transfer.rules.table import RuleEntry
from dotgui.transfer.surface.model import SurfaceExample, SurfaceModel
from dotgui.transfer.surface.rule import SurfaceRule, Words
from dotgui.transfer.surface.word_choice import outcome_in

Pulls = list[tuple[float, Feature]]

_USES_READ = 30
_ANALYSES_READ = 40
_WORDS_NAMED = 6
_BY_FREQUENCY = "nothing but its frequency"


def what_decides(
    model: Model, rule: LearnedRule, reverse: bool, progress: Progress
) -> Sequence[str]:
    """A line for each choice that `rule` takes part in. `rule` is one of `model`'s corpus."""
    direction = model.transfer_model(reverse, progress)
    if direction is None or rule.kind is RuleKind.MINIMAL:
        return ["Rules with one left side are chosen by their counts alone."]
    training, action = direction.train(progress), rule.action
    if not isinstance(action, SurfaceRule | WordChange):
        entries = training.proposer.table.entries.values()
        entry = next((entry for entry in entries if entry.action == action), None)
        return [_tree_rule(training.proposer, entry)] if entry else []
    surface = training.arbiter.surface_model(False, progress)
    if surface is None:
        return ["Not in use: the tree rules get nearly all held-out pairs right by themselves."]
    if isinstance(action, WordChange):
        return [_change(surface, action, rule.pair_ids)]
    if action not in surface.table.rules:
        return ["Not in use: it is too rare, or has too many slots."]
    uses = [example for example in surface.examples if example.analysis.rule == action]
    return [_surface_rule(surface, uses[:_USES_READ]), *_insertions(surface, uses)]


def _tree_rule(proposer: Proposer, entry: RuleEntry) -> str:
    if entry.carried == len(entry.uses):
        return "Used where another rule asks for it."
    selector, weights = RuleSelector(proposer.rules), proposer.choice_weights
    uses, sums = entry.uses[:_USES_READ], defaultdict[tuple[int, ...], float](float)
    for _, step in uses:
        choices = selector.choices(step.node)
        right = choices.which_are(entry, [tuple(below.node for below in run) for run in step.runs])
        features, values = choices.found.features.tolist(), weights.of_features(choices).tolist()
        rows = (row for n in right.nonzero()[0].tolist() for row in choices.feature_rows(n))
        own = {tuple(features[row]): values[row] for row in rows}
        for feature, value in own.items():
            sums[feature] += value / len(uses)
    texts = {code(text): text for view in proposer.rules.view_numbers for text in view}
    pulls = [(pull, match_feature(feature, texts)) for feature, pull in sums.items()]
    # What stands around a word is no part of a match, but its features name the rule.
    pulls += (
        (weight, context_feature(feature))
        for feature, weight in weights.contexts.features.items()
        if isinstance(feature, tuple)
        and str(feature[0]).startswith("word ")
        and feature[1][0] == entry.number
    )
    return f"Favoured by: {strongest(pulls, str) or _BY_FREQUENCY}."


def _surface_rule(surface: SurfaceModel, uses: Sequence[SurfaceExample]) -> str:
    """Against the best analysis by another rule, or where there is none by other cuts."""
    assert surface.segmenter is not None
    pulls: Pulls = []
    for _, sentence, own in uses:
        found = [a for _, a in islice(surface.segmenter.analyses(sentence), _ANALYSES_READ)]
        rivals = [a for a in found if a.rule != own.rule] or [a for a in found if a[:2] != own[:2]]
        if rivals:
            pulls += cut_pulls(surface, sentence, own, rivals[0])
    subject = "Favoured over other rules" if surface.table.rules[1:] else "Its cuts are placed"
    return f"{subject} by: {strongest(pulls, slot_feature) or _BY_FREQUENCY}."


def _insertions(surface: SurfaceModel, uses: Sequence[SurfaceExample]) -> Iterator[str]:
    pulls: defaultdict[tuple[int, Words], Pulls] = defaultdict(list)
    for _, sentence, analysis in uses[: _USES_READ * _WORDS_NAMED]:
        for choice in surface.chooser.choices(sentence, analysis):
            if choice.source is None and choice.outcomes[1:]:
                words = outcome_in(analysis, choice)
                pulls[choice.part, words] += word_pulls(surface, choice, words)
    commonest = sorted(pulls, key=lambda key: -len(pulls[key]))[:_WORDS_NAMED]
    for key in sorted(commonest, key=lambda key: key[0]):
        yield f"{quoted(key[1])} by: {strongest(pulls[key], word_feature) or _BY_FREQUENCY}."


def _change(surface: SurfaceModel, change: WordChange, pair_ids: Sequence[str]) -> str:
    pulls: Pulls = []
    for pair, sentence, analysis in surface.examples:
        if pair.id not in pair_ids[:_USES_READ]:
            continue
        for choice in surface.chooser.choices(sentence, analysis):
            if choice.source is not None:
                token, words = sentence[choice.source], outcome_in(analysis, choice)
                if word_change(token.form, token.tag, words[0], sentence.morphology) == change:
                    pulls += word_pulls(surface, choice, words)
    return f"Favoured over other forms by: {strongest(pulls, word_feature) or _BY_FREQUENCY}."

"""The rules that a corpus teaches, written out for reading, with their counts and their pairs."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cache
from typing import NamedTuple

from dotgui.corpus import Corpus, Pair
from dotgui.corpus.lengths import TRAINING
from dotgui.dop.preparation.prepare import prepared_pair
from dotgui.grammar.minimal_pairs import ElementaryTree, cut_trees, subcuts
from dotgui.grammar.options import Options
from dotgui.linking.lexical.phrase_links import with_phrase_links
from dotgui.model.reasons.wording import as_typed
from dotgui.morphology import Inflection
from dotgui.morphology.base import Morphology
from dotgui.morphology.learned.edits import learned_edit
from dotgui.progress import Progress, silent
from dotgui.transfer.languages import Languages
from dotgui.transfer.rules.examples import Example, example_of
from dotgui.transfer.rules.rule import SequenceRule
from dotgui.transfer.surface.rule import SITE
from dotgui.transfer.surface.table import SurfaceTable
from dotgui.transfer.surface.training import SurfaceTrainer


class RuleKind(StrEnum):
    MINIMAL = "minimal pair"
    SEQUENCE = "sequence rule"
    INFLECTION = "inflection"
    SURFACE = "surface rule"
    WORD_CHANGE = "word change"


class WordChange(NamedTuple):
    """Such as ``*z`` and ``*ces``, in which a star is what stays."""

    old: str
    new: str


@dataclass(frozen=True, slots=True)
class LearnedRule:
    """Such as ``S(1 2[VBZ→VB])`` ↔ ``SQ(1 VBZ(“does”) 2)``. Words are quoted, slots are not."""

    kind: RuleKind
    source: str
    target: str
    count: int
    """How often the corpus uses it, whatever the pairs' weights."""
    pair_ids: tuple[str, ...]
    """The pairs that use it, each once, in the order of the corpus."""
    action: Hashable = field(default=None, repr=False, compare=False)
    """What the transfer model knows it by."""

    def __str__(self) -> str:
        return f"{self.source} ↔ {self.target}"


_Written = tuple[RuleKind, str, str]
_SURFACE_PARTS = frozenset(("surface-rules", "sequence-slots"))


class _Use(NamedTuple):
    rule: _Written
    action: Hashable
    pair_id: str


def learned_rules(
    corpus: Corpus, *, reverse: bool = False, progress: Progress = silent
) -> list[LearnedRule]:
    """The rules of `corpus` under its own options, the most frequent first.

    These are tree rules, surface rules and word changes, or for the plain model minimal pairs.
    Raises ValueError if the options are not valid.
    """
    return RuleLister().rules(corpus, reverse=reverse, progress=progress)


class RuleLister:
    """Lists a corpus again after edits, reading only the pairs that it has not read before."""

    def __init__(self) -> None:
        self._manner: tuple[Options, bool, Languages] | None = None
        self._read: dict[int, tuple[Pair, Example | Counter[_Written]]] = {}
        """By id(pair). Holding the pair keeps its id from being reused."""

    def rules(
        self, corpus: Corpus, *, reverse: bool = False, progress: Progress = silent
    ) -> list[LearnedRule]:
        options = Options.from_settings(corpus.settings)
        pairs = [pair for pair in TRAINING.within(corpus) if pair.teaches]
        languages = Languages.of(pairs, options, reverse)
        if self._manner != (options, reverse, languages):
            self._manner, self._read = (options, reverse, languages), {}
        uses: list[_Use] = []
        examples = []
        for done, pair in enumerate(pairs):
            progress("Listing rules", done, len(pairs))
            if id(pair) not in self._read:
                seen = with_phrase_links(pair)
                seen = seen.swapped() if reverse else seen
                self._read[id(pair)] = (
                    pair,
                    (
                        _minimal_pairs(seen, options)
                        if options.plain
                        else example_of(seen, options, languages)
                    ),
                )
            read = self._read[id(pair)][1]
            if isinstance(read, Counter):
                uses += (_Use(rule, None, pair.id) for rule in read.elements())
            else:
                examples.append(read)
                actions = (step.action for step in read.counts.changes)
                uses += (_Use(_written(action), action, pair.id) for action in actions if action)
        self._read = {id(pair): self._read[id(pair)] for pair in pairs}
        if examples and languages.are_one and _SURFACE_PARTS.isdisjoint(options.without):
            uses += _surface_uses(examples, options, languages)
        return _tallied(uses)


def word_change(form: str, tag: str, new_form: str, morphology: Morphology) -> WordChange | None:
    """A cell of a dictionary's paradigm, or else an edit, or else one word for another."""
    if form == new_form:
        return None
    for cell, listed in morphology.other_forms(form, tag).items():
        if listed == new_form:
            old, _, new = cell.rpartition("→")
            return WordChange(f"{old}(*)" if old else "*", f"{new}(*)")
    edit = learned_edit(form, new_form)
    return WordChange(*edit.patterns) if edit else WordChange(f"“{form}”", f"“{new_form}”")


def _tallied(uses: Sequence[_Use]) -> list[LearnedRule]:
    groups: defaultdict[_Written, list[_Use]] = defaultdict(list)
    for use in uses:
        groups[use.rule].append(use)
    rules = (
        LearnedRule(*rule, len(own), tuple(dict.fromkeys(u.pair_id for u in own)), own[0].action)
        for rule, own in groups.items()
    )
    return sorted(rules, key=lambda rule: -rule.count)


def _surface_uses(
    examples: Sequence[Example], options: Options, languages: Languages
) -> Iterator[_Use]:
    """They come from the words alone, so nothing is parsed or trained."""
    trainer = SurfaceTrainer(examples, (), options, languages, {})
    text = cache(SurfaceTable(list(trainer.analyses.values())).text)
    for index, analysis in trainer.analyses.items():
        pair, rule = examples[index].lower, analysis.rule
        source, target = map(as_typed, text(rule))
        yield _Use((RuleKind.SURFACE, source, target), rule, pair.id)
        for slot, forms in zip(rule.target, analysis.words, strict=True):
            for place, form in () if slot == SITE else zip(analysis.span(slot), forms, strict=True):
                word = pair.source.words[place]
                if change := word_change(word.form, word.label, form, trainer.morphology):
                    yield _Use((RuleKind.WORD_CHANGE, *change), change, pair.id)


def _minimal_pairs(pair: Pair, options: Options) -> Counter[_Written]:
    """A rule that both binarisations of a pair share counts once."""
    found: Counter[_Written] = Counter()
    for version in prepared_pair(pair, options):
        own: Counter[_Written] = Counter()
        for rule, _ in subcuts(cut_trees(*version)):
            source, target = (
                _text(shape, [f"{slot[side]}@{n}" for n, slot in enumerate(rule.slots, 1)])
                for side, shape in enumerate((rule.source, rule.target))
            )
            own[RuleKind.MINIMAL, source, target] += 1
        found |= own
    return found


def _written(action: SequenceRule | Inflection) -> _Written:
    if isinstance(action, Inflection):
        star = "" if action.edit else "*"
        forms = (action.tag, action.form_class), (action.new_tag, action.new_class)
        source, target = (f"{tag}({'*' if tag == form else star + form})" for tag, form in forms)
        return RuleKind.INFLECTION, source, target
    numbers = [str(number) for number in range(1, len(action.demands) + 1)]
    demanding = [
        f"{number}[{demand.form_class}→{demand.new_class}]" if demand else number
        for number, demand in zip(numbers, action.demands, strict=True)
    ]
    return RuleKind.SEQUENCE, _text(action.source, demanding), _text(action.target, numbers)


def _text(shape: ElementaryTree, slots: Sequence[str]) -> str:
    def parts() -> Iterator[str]:
        for child in shape.children:
            if isinstance(child, ElementaryTree):
                yield _text(child, slots)
            else:
                yield slots[child] if isinstance(child, int) else f"“{child}”"

    return f"{shape.label}({' '.join(parts())})"

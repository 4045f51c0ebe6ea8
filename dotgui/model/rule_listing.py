"""The rules that a corpus teaches, written out for reading, with their counts and their pairs."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import partial

from dotgui.corpus import Corpus, Pair
from dotgui.dop.preparation.prepare import prepared_pair
from dotgui.grammar.minimal_pairs import ElementaryTree, cut_trees, subcuts
from dotgui.grammar.options import Options
from dotgui.linking.lexical.phrase_links import with_phrase_links
from dotgui.morphology import Inflection
from dotgui.progress import Progress, silent
from dotgui.transfer.languages import Languages
from dotgui.transfer.rules.examples import example_of
from dotgui.transfer.rules.rule import SequenceRule


class RuleKind(StrEnum):
    MINIMAL = "minimal pair"
    SEQUENCE = "sequence rule"
    INFLECTION = "inflection"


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

    def __str__(self) -> str:
        return f"{self.source} ↔ {self.target}"


_Written = tuple[RuleKind, str, str]


def learned_rules(
    corpus: Corpus, *, reverse: bool = False, progress: Progress = silent
) -> list[LearnedRule]:
    """The rules of `corpus` under its own options, the most frequent first.

    These are the generalised rules, or for the plain model the minimal pairs.
    Raises ValueError if the options are not valid.
    """
    return RuleLister().rules(corpus, reverse=reverse, progress=progress)


class RuleLister:
    """Lists a corpus again after edits, reading only the pairs that it has not read before."""

    def __init__(self) -> None:
        self._manner: tuple[Options, bool, Languages] | None = None
        self._read: dict[int, tuple[Pair, Counter[_Written]]] = {}
        """By id(pair). Holding the pair keeps its id from being reused."""

    def rules(
        self, corpus: Corpus, *, reverse: bool = False, progress: Progress = silent
    ) -> list[LearnedRule]:
        options = Options.from_settings(corpus.settings)
        pairs = [pair for pair in corpus if pair.teaches]
        languages = Languages.of(pairs, options, reverse)
        if self._manner != (options, reverse, languages):
            self._manner, self._read = (options, reverse, languages), {}
        read = _minimal_pairs if options.plain else partial(_generalised_rules, languages=languages)
        counts: Counter[_Written] = Counter()
        pair_ids: defaultdict[_Written, list[str]] = defaultdict(list)
        for done, pair in enumerate(pairs):
            progress("Listing rules", done, len(pairs))
            if id(pair) not in self._read:
                seen = with_phrase_links(pair)
                self._read[id(pair)] = pair, read(seen.swapped() if reverse else seen, options)
            for rule, count in self._read[id(pair)][1].items():
                counts[rule] += count
                pair_ids[rule].append(pair.id)
        self._read = {id(pair): self._read[id(pair)] for pair in pairs}
        return [LearnedRule(*rule, n, tuple(pair_ids[rule])) for rule, n in counts.most_common()]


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


def _generalised_rules(pair: Pair, options: Options, languages: Languages) -> Counter[_Written]:
    steps = example_of(pair, options, languages).counts.changes
    return Counter(_written(step.action) for step in steps if step.action)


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

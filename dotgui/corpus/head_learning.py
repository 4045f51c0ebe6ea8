"""Learns a head table from sentences that have both a phrase tree and a dependency tree.

Each label gets a decision list (Rivest 1987): the most precise rule comes first, the phrases that
it decides are set aside, and so on.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from dotgui.corpus.heads import ANY_LABEL, COLLINS, HeadRule, HeadTable, basic_category
from dotgui.corpus.pair import Pair
from dotgui.corpus.traces import visible
from dotgui.corpus.tree import Phrase, Tree

_Cases = Counter[tuple[tuple[str, ...], int]]
"""How often children of these categories have their head at this place."""


def head_examples(pairs: Iterable[Pair]) -> list[tuple[Tree, Tree]]:
    """The phrase tree and the dependency tree of each pair that has one of each, of one length."""
    sides = (sorted((p.source, p.target), key=lambda t: t.dependency) for p in pairs if p.teaches)
    return [
        (phrases, arcs)
        for phrases, arcs in sides
        if arcs.dependency > phrases.dependency and len(phrases.pronounced) == len(arcs.pronounced)
    ]


def learn_heads(examples: Iterable[tuple[Tree, Tree]]) -> HeadTable:
    """Raises ValueError if no phrase of the `head_examples` shows its head."""
    cases: defaultdict[str, _Cases] = defaultdict(Counter)
    for phrases, arcs in examples:
        for label, categories, head in _heads_shown(visible(phrases), arcs):
            cases[label][categories, head] += 1
    if not cases:
        raise ValueError("no pair has a phrase tree and a dependency tree of the same words")
    unseen = HeadRule(_usual_end(sum(cases.values(), Counter())), ())
    rules = {label: _decision_list(cases[label]) for label in sorted(cases)} | {
        ANY_LABEL: (unseen,)
    }

    def hits(table: HeadTable) -> int:
        return sum(
            count
            for label, own in cases.items()
            for (categories, head), count in own.items()
            if table.head_index(label, categories) == head
        )

    return max(HeadTable(rules), HeadTable(rules, COLLINS.conjunctions), key=hits)


def _heads_shown(phrases: Tree, arcs: Tree) -> Iterator[tuple[str, tuple[str, ...], int]]:
    """The head child is the one with the word that is nearest to the root, if only one has it."""
    heads = {word.id: word.head for word in arcs.words}

    def depth(word: int | None) -> int:
        return 0 if word is None else 1 + depth(heads[word])

    words = zip(phrases.pronounced, arcs.pronounced, strict=True)
    depths = {own.id: depth(other.id) for own, other in words}
    for node in reversed(list(phrases.nodes.values()) if depths else []):
        if isinstance(node, Phrase):
            below = [depths[child.id] for child in node.children]
            least = depths[node.id] = min(below)
            labels = [basic_category(part.label) for part in (node, *node.children)]
            if below[1:] and below.count(least) == 1 and all(map(_is_writable, labels)):
                yield labels[0], tuple(labels[1:]), below.index(least)


def _is_writable(label: str) -> bool:
    """Whether the text of a table can name it."""
    return len(label.split()) == 1 and ";" not in label and label[0] not in "%&"


def _decision_list(cases: _Cases) -> tuple[HeadRule, ...]:
    rules: list[HeadRule] = []
    usual = _usual_end(cases)
    while cases:
        ends = sorted(("left", "right"), key=lambda end: end != usual)
        rule = max((_grown(f"{end}most", cases) for end in ends), key=lambda r: _merit(r, cases))
        cases = Counter({case: n for case, n in cases.items() if rule.find(case[0]) is None})
        if not rule.labels[1:]:
            rule = HeadRule(rule.direction.removesuffix("most"), rule.labels)
            if rules and rules[-1].direction == rule.direction:
                rule = HeadRule(rule.direction, rules.pop().labels + rule.labels)
        rules.append(rule)
    return (*rules, HeadRule(usual, ()))


def _grown(direction: str, cases: _Cases) -> HeadRule:
    """The best rule of one label, with those others that mend its mistakes."""
    labels = sorted({categories[head] for categories, head in cases})
    rule = max((HeadRule(direction, (label,)) for label in labels), key=lambda r: _merit(r, cases))
    best = rule
    while True:
        wrong = {c[head] for c, head in cases if rule.find(c) not in (None, head)}
        wider = [HeadRule(direction, (*rule.labels, w)) for w in sorted(wrong - {*rule.labels})]
        if not wider:
            return best
        rule = max(wider, key=lambda rule: _merit(rule, cases))
        best = max(best, rule, key=lambda rule: _merit(rule, cases))


def _merit(rule: HeadRule, cases: _Cases) -> float:
    """Its precision, smoothed so that of two faultless rules the commoner wins."""
    right = applied = 0
    for (categories, head), count in cases.items():
        if (found := rule.find(categories)) is not None:
            applied += count
            right += count * (found == head)
    return right / (applied + 0.1)


def _usual_end(cases: _Cases) -> str:
    lean = sum(n * (2 * head - len(labels) + 1) for (labels, head), n in cases.items())
    return "right" if lean > 0 else "left"

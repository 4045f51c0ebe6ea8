"""parseABL: parse the sentences again with the fragments of their induced trees.

van Zaanen, "Alignment-Based Learning versus Data-Oriented Parsing", §20.5.2. The fragments of
depth 1 are a context-free grammar, which proposes parses; deeper ones choose among those.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from warnings import warn

import numpy as np

from dotgui.corpus import Node, Phrase, Tree, Word, walk
from dotgui.induction.tree_dop import index_treebank, log_probability
from dotgui.kernel import Flags, Ints, kernel
from dotgui.parsing.chart import Chart, index_rules
from dotgui.parsing.kbest import best_derivations
from dotgui.progress import Notify, Progress, silent

LONGEST = 40
"""A sentence with more words keeps its tree, since parsing takes cubic time."""
WORK = 500_000_000
"""How many (rule, span, split) the charts may try in all, on the shortest sentences first."""
PARSES = 20
_BEAM = 6.0
_EDGE_BUDGET = 20_000
_TIE = 1e-9

_Symbol = tuple[str, str]
"""(label, "") or ("", word)."""
_Rule = tuple[str, tuple[_Symbol, ...]]


def reparse(
    trees: Sequence[Tree],
    depth: int,
    progress: Progress = silent,
    work: int = WORK,
    notify: Notify = warn,
) -> list[Tree]:
    """The likeliest parse of each tree's words. The tree itself competes, and wins a tie.

    Once the `work` is spent, the remaining sentences, which are the longest, keep their trees.
    So do those with more than `LONGEST` words. Either way, `notify` is told.
    """
    if not trees:
        return []
    numbers: dict[_Rule, int] = {}
    spelled = []
    for done, tree in enumerate(trees):
        progress("Extracting fragments", done, len(trees))
        nodes = (node for node in walk(tree.root) if node.label)
        spelled.append([numbers.setdefault(_rule(node), len(numbers)) for node in nodes])
    rules, uses = list(numbers), [rule for own in spelled for rule in own]
    grammar = _Grammar(rules, np.bincount(uses))
    arity = np.array([sum(bool(label) for label, _ in body) for _, body in rules])
    bank = index_treebank(uses, grammar.label, arity, min(depth, max(map(len, spelled))))

    reparsed = list(trees)
    by_length = sorted(enumerate(trees), key=lambda entry: len(entry[1].words))
    for done, (place, tree) in enumerate(by_length):
        progress("Parsing again", done, len(trees))
        if len(tree.words) > LONGEST or grammar.work > work:
            limit = f"{LONGEST} words" if len(tree.words) > LONGEST else "work"
            notify(
                f"reparsing stopped at its limit of {limit}, after the {done:,} shortest of "
                f"{len(trees):,} distinct sentences: the rest keep their selected brackets"
            )
            break
        best = np.array(spelled[place], np.int64)
        peak = log_probability(bank, best)
        for parse in grammar.parses(tree, PARSES if depth > 1 else 1):
            score = log_probability(bank, parse)
            if score > peak + _TIE:
                best, peak = parse, score
        if best.tolist() != spelled[place]:
            reparsed[place] = replace(tree, root=_node((rules[rule] for rule in best), count()))
    return reparsed


def _rule(node: Node) -> _Rule:
    if isinstance(node, Word):
        return node.label, (("", node.form),)
    return node.label, tuple(
        ("", child.form) if isinstance(child, Word) and not child.label else (child.label, "")
        for child in node.children
    )


def _node(rules: Iterator[_Rule], ids: Iterator[int]) -> Node:
    label, body = next(rules)
    node_id = next(ids)
    if node_id and len(body) == 1 and not body[0][0]:
        return Word(node_id, label, body[0][1])
    children = (_node(rules, ids) if below else Word(next(ids), "", form) for below, form in body)
    return Phrase(node_id, label, tuple(children))


class _Grammar:
    """The rules in the chart's form: a symbol for each prefix of a body, and label → body."""

    def __init__(self, rules: Sequence[_Rule], counts: Ints) -> None:
        symbols: dict[_Symbol | tuple[int, int], int] = {}
        binary, unary = set(), []
        for label, body in rules:
            prefix, *rest = (symbols.setdefault(symbol, len(symbols)) for symbol in body)
            for right in rest:
                left, prefix = prefix, symbols.setdefault((prefix, right), len(symbols))
                binary.add((prefix, left, right))
            unary.append((symbols.setdefault((label, ""), len(symbols)), prefix))
        self.work = 0
        self._symbols = symbols
        self.label, self._body = np.array(unary, np.int64).T
        self._weight = np.log(counts / np.bincount(self.label, counts)[self.label])
        # One table of (head, left, right), in which a unary rule has its body on both sides.
        self._table = np.r_[
            np.c_[self.label, self._body, self._body],
            np.array(sorted(binary), np.int64).reshape(-1, 3),
        ]
        self._by_left = np.argsort(self._table[:, 1], kind="stable")
        self._sorted = self._table[self._by_left]
        self._unary = self._by_left < len(rules)
        self._first_by_left = np.searchsorted(self._sorted[:, 1], np.arange(len(symbols) + 1))

    def parses(self, tree: Tree, n: int) -> list[Ints]:
        """Up to `n` best parses of the words of one of the trees, each as its rules in preorder."""
        words = np.array([self._symbols["", word.form] for word in tree.words], np.int64)
        root = self._symbols[tree.root.label, ""]
        rows = _useful_rules(self._sorted, self._first_by_left, self._unary, words, root)
        used = self._by_left[rows]
        unary, binary = used[used < len(self.label)], used[used >= len(self.label)]
        if len(unary) == len(np.unique(self.label[unary])):
            return []  # no label has a choice, so the tree is the only parse

        self.work += len(binary) * len(words) ** 3 // 6
        # The chart is dense, so it gets only the symbols that this sentence can use.
        symbols = np.unique(self._table[used])
        heads, lefts, rights = np.searchsorted(symbols, self._table[binary]).T
        labels, bodies, _ = np.searchsorted(symbols, self._table[unary]).T
        size = len(symbols)
        rules = index_rules(size, (heads, lefts, rights), (labels, bodies, self._weight[unary]))
        scores = np.where(symbols == words[:, None], 0.0, -np.inf)
        top, cost = int(np.searchsorted(symbols, root)), np.ones(size, np.int64)
        forest, _ = Chart(rules, scores, silent).forest(top, cost, _EDGE_BUDGET, _BEAM)
        _, first, nodes, _ = best_derivations(forest, n)

        # In preorder, a label is followed by the body of its rule.
        steps = forest.label[nodes].astype(np.int64)
        places = np.flatnonzero(np.isin(steps, labels))
        keys = labels * size + bodies
        order = np.argsort(keys)
        found = np.searchsorted(keys[order], steps[places] * size + steps[places + 1])
        return np.split(unary[order[found]], np.searchsorted(places, first[1:-1]))


@kernel
def _useful_rules(table: Ints, first_by_left: Ints, unary: Flags, words: Ints, root: int) -> Ints:
    """Rows (head, left, right) of `table`, sorted by left, among them all that parses can use.

    `earliest[s]` is the first place at which symbol s can end, and `latest[s]` the last at which
    it can start. A binary rule is possible if its left part can end before its right part starts.
    """
    size = len(first_by_left) - 1
    never = len(words) + 1
    earliest, latest = np.full(size, never, np.int16), np.full(size, -1, np.int16)
    found = list(np.unique(words))
    for place, word in enumerate(words):
        earliest[word], latest[word] = min(earliest[word], place + 1), place
    rows = [0]
    changed = True
    while changed:
        changed = False
        rows.clear()
        place = 0
        while place < len(found):
            left = found[place]
            place += 1
            for row in range(first_by_left[left], first_by_left[left + 1]):
                head, right = table[row, 0], table[row, 2]
                if unary[row]:
                    end, start = earliest[left], latest[left]
                elif earliest[left] <= latest[right]:
                    end = max(earliest[right], earliest[left] + 1)
                    start = min(latest[left], latest[right] - 1)
                else:
                    continue
                rows.append(row)
                if earliest[head] == never:
                    found.append(head)
                if end < earliest[head] or start > latest[head]:
                    earliest[head] = min(earliest[head], end)
                    latest[head] = max(latest[head], start)
                    changed = True

    possible = np.array(rows)
    needed = np.zeros(size, np.bool_)
    needed[root] = changed = True
    while changed:
        changed = False
        for row in possible[::-1]:
            if needed[table[row, 0]] and not (needed[table[row, 1]] and needed[table[row, 2]]):
                needed[table[row, 1]] = needed[table[row, 2]] = changed = True
    useful: Ints = possible[needed[table[possible, 0]]]
    return useful

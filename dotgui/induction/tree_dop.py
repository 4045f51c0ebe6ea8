"""Tree-DOP with fragments of bounded depth (Bod 1998), as a probability for a whole tree.

A fragment's probability is its count over that of all fragments with its root label. A tree's is
the sum over its derivations, which is found here without listing any fragment.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from dotgui.kernel import Floats, Ints, kernel


class Treebank(NamedTuple):
    """The nodes of some trees. Those that use rule r are `uses[first_use[r]:first_use[r + 1]]`."""

    rule: Ints
    first_child: Ints
    children: Ints
    uses: Ints
    first_use: Ints
    place: Ints
    """Where each node stands among the uses of its rule."""
    arity: Ints
    total: Floats
    """For each rule, the log of the number of fragments that have its label at the root."""
    depth: int


def index_treebank(nodes: Sequence[int], label: Ints, arity: Ints, depth: int) -> Treebank:
    """`nodes` are the trees' rules in preorder. Each rule has a `label` and `arity` subtrees."""
    rule = np.array(nodes, np.int64)
    first_child = np.r_[0, np.cumsum(arity[rule])]
    children, fragments = _count_fragments(first_child, depth)
    uses = np.argsort(rule, kind="stable")
    first_use = np.searchsorted(rule[uses], np.arange(len(label) + 1))
    place = np.argsort(uses) - first_use[rule]
    total = np.full(label.max() + 1, -np.inf)
    np.logaddexp.at(total, label[rule], fragments)
    return Treebank(rule, first_child, children, uses, first_use, place, arity, total[label], depth)


@kernel
def _count_fragments(first_child: Ints, depth: int) -> tuple[Ints, Floats]:
    """Each node's children, and the log of its fragments f(u, d) = ∏_c (1 + f(c, d − 1))."""
    size = len(first_child) - 1
    children = np.empty(first_child[-1], np.int64)
    fragments = np.zeros((size, depth))
    stack = np.empty(size, np.int64)
    height = 0
    for node in range(size - 1, -1, -1):
        for slot in range(first_child[node], first_child[node + 1]):
            height -= 1
            children[slot] = stack[height]
            for level in range(1, depth):
                fragments[node, level] += np.logaddexp(0.0, fragments[stack[height], level - 1])
        stack[height] = node
        height += 1
    return children, fragments[:, -1].copy()


@kernel
def log_probability(bank: Treebank, tree: Ints) -> float:
    """The probability of the tree that has these rules in preorder, summed over its derivations.

    With u a treebank node that has the rule of v, and c and c′ their children in step:
    m(v, u, d) = ∏_c (P(c) + m(c, c′, d − 1)), where m is 0 if d is 0 or the rules differ, and
    P(v) = Σ_u m(v, u, depth) / (fragments with the label of v).
    """
    first = np.zeros(len(tree) + 1, np.int64)
    first[1:] = np.cumsum(bank.first_use[tree + 1] - bank.first_use[tree])
    match = np.zeros((first[-1], bank.depth))
    inside = np.empty(len(tree))
    stack = np.empty(len(tree), np.int64)
    height = 0
    for node in range(len(tree) - 1, -1, -1):
        rule = tree[node]
        own = match[first[node] : first[node + 1]]
        for slot in range(bank.arity[rule]):
            height -= 1
            child = stack[height]
            own += inside[child]
            for place in range(len(own)):
                use = bank.uses[bank.first_use[rule] + place]
                twin = bank.children[bank.first_child[use] + slot]
                if bank.rule[twin] == tree[child]:
                    for level in range(1, bank.depth):
                        deeper = match[first[child] + bank.place[twin], level - 1]
                        own[place, level] += np.logaddexp(0.0, deeper - inside[child])
        peak = own[:, -1].max()
        inside[node] = peak + np.log(np.exp(own[:, -1] - peak).sum()) - bank.total[rule]
        stack[height] = node
        height += 1
    return float(inside[0])

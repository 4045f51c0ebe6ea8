"""From a rule forest to the forest of the reduction, in which each rule has all its addresses.

An item becomes one node for each address of its rule: W(j, span) at the rule's end, labelled with
the address, and an `INNER` node before that. A category becomes I(c, span), labelled `ANY`.
"""

import numpy as np

from dotgui.dop.addresses import NO_FILLER
from dotgui.dop.reduction import Tables
from dotgui.dop.rule_forest import CATEGORY, ROOT
from dotgui.kernel import Ints, kernel
from dotgui.parsing.forest import NONE, Forest

ANY, INNER = -1, -2


@kernel
def addressed(rules: Forest, tables: Tables) -> Forest:
    first_node, room = _sizes(rules, tables)
    label = np.full(first_node[-1], INNER, np.int32)
    first_edge = np.zeros(first_node[-1] + 1, np.int32)
    left, right, weight = np.empty(room, np.int32), np.empty(room, np.int32), np.zeros(room)
    size = 0
    for node in range(len(rules.label)):
        item, here = rules.label[node], first_node[node]
        edges = range(rules.first_edge[node], rules.first_edge[node + 1])
        if item == ROOT:
            for edge in edges:
                left[size], right[size] = NONE, first_node[rules.right[edge]]
                weight[size] = rules.weight[edge]
                size += 1
            first_edge[here + 1] = size
        elif item == CATEGORY:
            label[here] = ANY
            for edge in edges:
                whole = rules.right[edge]
                first = tables.first_member[tables.item_rule[rules.label[whole]]]
                for place in range(first_node[whole + 1] - first_node[whole]):
                    left[size], right[size] = NONE, first_node[whole] + place
                    weight[size] = tables.entry[tables.members[first + place]]
                    size += 1
            first_edge[here + 1] = size
        elif item >= 0:
            rule, slot = tables.item_rule[item], tables.item_symbol[item]
            for place in range(first_node[node + 1] - here):
                address = tables.members[tables.first_member[rule] + place]
                if item + 1 == tables.first_item[rule + 1]:
                    label[here + place] = address
                filler = tables.fillers[tables.first_filler[address] + slot] if slot >= 0 else 0
                filler_end = tables.first_item[tables.address_rule[filler] + 1] - 1
                for edge in edges:
                    before, read = rules.left[edge], rules.right[edge]
                    previous = NONE if before == NONE else first_node[before] + place
                    left[size], right[size] = previous, first_node[read] if slot >= 0 else NONE
                    size += 1
                    if slot < 0 or filler == NO_FILLER:
                        continue
                    for way in range(rules.first_edge[read], rules.first_edge[read + 1]):
                        if rules.label[rules.right[way]] == filler_end:
                            left[size] = previous
                            right[size] = first_node[rules.right[way]] + tables.place[filler]
                            size += 1
                            break
                first_edge[here + place + 1] = size
    blocks = first_node[rules.first_in_block]
    return Forest(label, first_edge, left[:size], right[:size], weight[:size], blocks, rules.cyclic)


@kernel
def _sizes(rules: Forest, tables: Tables) -> tuple[Ints, int]:
    """Where each node's addressed nodes start, and a bound on the number of edges."""
    first_node = np.zeros(len(rules.label) + 1, np.int32)
    room = 0
    for node in range(len(rules.label)):
        item, edges = rules.label[node], rules.first_edge[node + 1] - rules.first_edge[node]
        copies = 1 if item in (CATEGORY, ROOT) else 0
        if item >= 0:
            rule = tables.item_rule[item]
            copies = tables.first_member[rule + 1] - tables.first_member[rule]
        first_node[node + 1] = first_node[node] + copies
        room += copies * (2 * edges + 1)
    return first_node, room

"""The features of the ways in which rules fit a node. Most are shared, and none names a label.

A feature is four numbers: its template, whose it is, and two values. Those of one slot or one
boundary form a group, which is listed once however many matches have it.
"""

from typing import NamedTuple

import numpy as np

from dotgui.grammar.flat_trees import NO_NODE, Family, family_of
from dotgui.hashing import code, joined
from dotgui.kernel import Ints, Record, Records, kernel
from dotgui.loglinear import Lists
from dotgui.transfer.rules.arrays import Arrays
from dotgui.transfer.rules.matching import OUTSIDE, count_matches, is_listed, read_match

LENGTH, FIRST, LAST, FIRST_IS, LAST_IS, HOLDS = range(6)
HOLDS_WORD, AGREES, HOLDS_FROM, HOLDS_TO = range(6, 10)
ONLY_CHILD, CHILD, CHILD_WORD = range(10, 13)
INFLECTS, INFLECTS_TAG, _BESIDE, _BESIDE_WORD, _PATH, _DEPTH, _TAG_AGREES = range(13, 20)
_GOVERNED_BY, _GOVERNED, _PASSES, _PASSES_TO, _PASSES_THROUGH = range(20, 25)
_BOUNDARY, _FORM_BEFORE, _FORM_AFTER = range(25, 28)
_WORD = code("word")
_UNMET = -1

_Features = list[tuple[int, int, int, int]]


class Choices(NamedTuple):
    rules: Ints
    """For each choice, the place of its rule among those that were tried."""
    slots: Ints
    """[choice, node], as `read_match` gives them."""
    groups: Lists
    """Of each choice."""
    first_feature: Ints
    """Where each group starts in `features`, and the last one ends."""
    features: Ints


@kernel
def list_choices(arrays: Arrays, tried: Ints, tree: Ints, matches: int, most: int) -> Choices:
    """Up to `matches` of each rule in which a word can meet each demand, until there are `most`.

    `tree` has for each node the number of its children, and that of its view.
    """
    nodes, family, lists = arrays.views[tree[:, 1]], family_of(tree[:, 0].copy()), arrays.lists
    rules, slot_rows, groups, first_group = [0][:0], [tried][:0], [0][:0], [0]
    features, first_feature = [(0, 0, 0, 0)][:0], [0]
    known = {0: 0}
    known.clear()
    for place in range(len(tried)):
        if len(rules) > most:
            break
        rule = arrays.rules[tried[place]]
        parts = arrays.parts[rule.parts : rule.parts_end]
        counts = count_matches(parts, lists, nodes, family, matches)
        for rank in range(counts.total):
            slots, depths = read_match(parts, lists, nodes, family, counts, rank)
            own = _groups(
                arrays, rule, nodes, family, slots, depths, known, features, first_feature
            )
            if _UNMET not in own:
                rules.append(place)
                slot_rows.append(slots)
                groups.extend(own)
                first_group.append(len(groups))

    table = np.empty((len(rules), len(nodes)), np.int64)
    for choice, slots in enumerate(slot_rows):
        for node in range(len(nodes)):
            table[choice, node] = slots[node]
    rows = np.empty((len(features), 4), np.int64)
    for row, feature in enumerate(features):
        rows[row, 0], rows[row, 1], rows[row, 2], rows[row, 3] = feature
    members = Lists(np.array(first_group), np.array(groups, np.uint32))
    return Choices(np.array(rules), table, members, np.array(first_feature), rows)


@kernel
def _groups(
    arrays: Arrays,
    rule: Record,
    nodes: Records,
    family: Family,
    slots: Ints,
    depths: Ints,
    known: dict[int, int],
    features: _Features,
    first_feature: list[int],
) -> list[int]:
    """The numbers of one match's groups. Those that are not yet `known` add their features."""
    lists, views, size = arrays.lists, arrays.views, rule.slots_end - rule.slots
    groups, ends = [0][:0], np.full((size, 2), NO_NODE)
    run, layers = np.empty(len(nodes), np.int64), np.empty(len(nodes), np.int64)
    for number in range(size):
        slot, length, depth = arrays.slots[rule.slots + number], 0, 0
        key = slot.own
        for node in range(len(nodes)):
            if slots[node] == number:
                run[length], length = node, length + 1
            elif slots[node] == ~1 - number:
                layers[depth], depth = nodes[node].label, depth + 1
            else:
                continue
            key = joined(key, (node * len(nodes) + depths[node]) * 2 + (slots[node] > OUTSIDE))
        if key not in known:
            own = run[:length]
            if slot.demand and not _path(features, slot, lists, nodes, family, own, depths):
                known[key] = _UNMET
            else:
                if rule.in_place:
                    _children(features, rule.number, nodes, own)
                else:
                    _slot(features, slot, nodes, own)
                    _governors(features, rule.number, slot, lists, nodes, own)
                    _layers(features, slot, layers[:depth])
                known[key] = len(first_feature) - 1
                first_feature.append(len(features))
        groups.append(known[key])
        if known[key] == _UNMET:
            return groups
        if length:
            ends[number, 0], ends[number, 1] = nodes[run[0]].number, nodes[run[length - 1]].number

    source = _present(lists[rule.source : rule.source_end], ends)
    target = _present(lists[rule.target : rule.target_end], ends)
    for made, (side, other) in enumerate(((source, target), (target, source))):
        for place in range(len(side) - 1):
            left, right, is_new = side[place], side[place + 1], True
            for there in range(len(other) - 1):
                is_new &= other[there] != left or other[there + 1] != right
            if is_new:
                before = ~left if left < 0 else ends[left, 1]
                after = ~right if right < 0 else ends[right, 0]
                key = joined(joined(~made, before), after)
                if key not in known:
                    _boundary(features, made, views[before], views[after])
                    known[key] = len(first_feature) - 1
                    first_feature.append(len(features))
                groups.append(known[key])
    return groups


@kernel
def _present(order: Ints, ends: Ints) -> list[int]:
    """The words and the filled slots of one side of a rule."""
    return [part for part in order if part < 0 or ends[part, 0] != NO_NODE]


@kernel
def _slot(found: _Features, slot: Record, nodes: Records, run: Ints) -> None:
    for who in (slot.own, slot.role):
        found.append((LENGTH, who, min(len(run), 3), 0))
        if len(run):
            first, last = nodes[run[0]], nodes[run[-1]]
            found.append((FIRST, who, first.label, 0))
            found.append((LAST, who, last.label, 0))
            found.append((FIRST_IS, who, -1 if first.form else first.label, first.first))
            found.append((LAST_IS, who, -1 if last.form else last.label, last.last))
            _labels(found, HOLDS, who, nodes, run)
    for number in run:
        node = nodes[number]
        if node.form:
            found.append((HOLDS_WORD, slot.worded, node.form, 0))
        else:
            found.append((AGREES, slot.worded, node.agreement, 0))
            found.append((HOLDS_FROM, slot.worded, node.label, node.first))
            found.append((HOLDS_TO, slot.worded, node.label, node.last))


@kernel
def _children(found: _Features, rule: int, nodes: Records, run: Ints) -> None:
    found.append((ONLY_CHILD, rule, int(len(run) == 1), 0))
    _labels(found, CHILD, rule, nodes, run)
    for number in run:
        if nodes[number].form:
            found.append((CHILD_WORD, rule, nodes[number].form, 0))


@kernel
def _labels(found: _Features, template: int, who: int, nodes: Records, run: Ints) -> None:
    for place in range(len(run)):
        label, first = nodes[run[place]].label, 0
        while nodes[run[first]].label != label:
            first += 1
        if first == place:
            found.append((template, who, label, 0))


@kernel
def _governors(
    found: _Features, rule: int, slot: Record, lists: Ints, nodes: Records, run: Ints
) -> None:
    """By tag, so that only pairs in which such a word refuses the rule can count against it."""
    for number in run:
        word = nodes[number]
        if word.form and slot.governors < slot.governors_end:
            is_own = int(is_listed(word.first, lists, slot.governors, slot.governors_end))
            for tag in (word.label, word.word_class):
                found.append((_GOVERNED_BY, rule, tag, is_own))
                found.append((_GOVERNED, 0, tag, is_own))


@kernel
def _layers(found: _Features, slot: Record, labels: Ints) -> None:
    if len(labels):
        found.append((_PASSES, slot.role, 0, 0))
        found.append((_PASSES_TO, 0, labels[-1], 0))
    for depth, label in enumerate(labels):
        found.append((_PASSES_THROUGH, 0, labels[depth - 1] if depth else slot.above, label))


@kernel
def _path(
    found: _Features,
    slot: Record,
    lists: Ints,
    nodes: Records,
    family: Family,
    run: Ints,
    depths: Ints,
) -> bool:
    """The way to the nearest word that can meet the slot's demand. False if none can."""
    word, host, nearest = NO_NODE, 0, (len(nodes), 0)
    for place, top in enumerate(run):
        node = top
        while node < family.end[top]:
            if is_listed(slot.demand, lists, nodes[node].takes, nodes[node].takes_end):
                above, steps = node, 0
                while above != top:
                    above, steps = family.parent[above], steps + 1
                if (depths[top], steps) < nearest:
                    word, host, nearest = node, place, (depths[top], steps)
            node = node + 1 if nodes[node].passes else family.end[node]
    if word == NO_NODE:
        return False
    left, right = family.left[word], family.right[word]
    if word == run[host]:
        left = run[host - 1] if host else NO_NODE
        right = run[host + 1] if host + 1 < len(run) else NO_NODE
    own, path, above = nodes[word], 1, word
    for side, sister in enumerate((left, right)):
        label = 0 if sister == NO_NODE else nodes[sister].label
        found.append((_BESIDE, side, label, 0))
        found.append((_BESIDE_WORD, side, label, own.first))
    for _ in range(nearest[0] + nearest[1]):
        above = family.parent[above]
        path = joined(path, nodes[above].label)
    found.append((_PATH, 0, path, 0))
    found.append((_DEPTH, 0, min(nearest[0] + nearest[1], 3), 0))
    found.append((INFLECTS, 0, own.first, 0))
    found.append((_TAG_AGREES, 0, int(own.label == slot.demand_tag), 0))
    found.append((INFLECTS_TAG, slot.demand, own.label, 0))
    return True


@kernel
def _boundary(found: _Features, made: int, before: Record, after: Record) -> None:
    """Two neighbours that the rule brings together, or else parts."""
    for left_grain, left in enumerate(_grains(before, before.last)):
        for right_grain, right in enumerate(_grains(after, after.first)):
            if left_grain or right_grain:
                found.append((_BOUNDARY, 16 * made + 4 * left_grain + right_grain, left, right))
    if before.form:
        found.append((_FORM_BEFORE, 2 * before.form + made, after.label, after.agreement))
    if after.form:
        found.append((_FORM_AFTER, 2 * after.form + made, before.label, before.agreement))


@kernel
def _grains(node: Record, touching: int) -> tuple[int, int, int, int]:
    """Ever finer views of one side of a boundary."""
    if node.form:
        return 0, _WORD, node.label, touching
    return 0, node.label, node.label, joined(node.label + 1, touching)

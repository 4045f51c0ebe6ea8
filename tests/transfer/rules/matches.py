"""Runs the matching kernels on a rule's source side and a node."""

import numpy as np

from dotgui.corpus import Word, walk
from dotgui.grammar.flat_trees import family_of
from dotgui.hashing import code
from dotgui.transfer.rules.matching import PART, count_matches, match_of, pattern_of, read_match
from dotgui.transfer.rules.views import VIEW


def matches(shape, limits, node, ends=None, most=100_000):
    codes = []

    def listed(labels):
        start = len(codes)
        codes.extend(map(code, labels))
        return start, len(codes)

    parts, below = np.array(pattern_of(shape, limits, listed), PART), list(walk(node))
    nodes = np.zeros(len(below), VIEW)
    nodes["label"] = [code(own.label) for own in below]
    nodes["form"] = [code(own.form) if isinstance(own, Word) else 0 for own in below]
    family = family_of(np.array([len(getattr(own, "children", ())) for own in below]))
    given = parts, np.array(codes, np.int64), nodes, family
    counts = count_matches(*given, most)
    found = (read_match(*given, counts, rank)[0].tolist() for rank in range(counts.total))
    return [match_of(below, slots, len(limits), ends or {}) for slots in found]

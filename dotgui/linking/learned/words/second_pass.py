"""The second pass: features of a word link given the links that the first pass chose.

A flow scores each link alone. These features let a link depend on its neighbours in the sentence,
on its rivals for the same word, and on whether the heads and the dependents are linked as well.
"""

from dataclasses import replace

import numpy as np

from dotgui.kernel import Flags, Floats, Ints
from dotgui.linking.learned.words.candidates import Candidates
from dotgui.linking.learned.words.features import dependents
from dotgui.linking.learned.words.mira import Problem
from dotgui.linking.learned.words.templates import Columns, Templates, binned
from dotgui.linking.learned.words.tokens import Tokens

_NEIGHBOURS = """
    score oo+level oo+forms oo+lemmas oo+s.tag+t.tag oo+s.form oo+t.form s.form+t.form
    bb+nn+oo bb+nn+s_links+t_links bb+nn+BB+NN bn+nb+oo ob+on+bo+no+oo bb+nn+ob+on+bo+no+bn+nb
    bb+nn+s.tag+t.tag bb+nn+s.form bb+nn+t.form bB+Bb+nN+Nn+oo detour+oo detour+s_links+t_links
    on+t.form+s.fine ob+t.form+s.tag no+s.form+t.tag bo+s.form+t.tag oN+on+t.tag+s.fine
    on+t.form+t.form> ob+t.form+t.form< no+s.form+s.form> bo+s.form+s.form<
"""
_RIVALS = """
    s_margin+t_margin s_links+t_links+oo s_links+t_links+s.tag+t.tag s_links+t_links+forms
    s_links+t_links+s.form s_links+t_links+t.form s_links+t_links+s.length+t.length
    s_offset+t_offset+oo s_offset+s_tag+t.tag+t_links t_offset+t_tag+s.tag+s_links
    s_offset+s_tag+t.form+t_links t_offset+t_tag+s.form+s_links s_form+t.form t_form+s.form
    s_offset+s.fine+t.form+t_links t_offset+t.fine+s.form+s_links s_offset+s.length+t.tag+t_links
    t_offset+t.length+s.tag+s_links s_offset+s.suffix+t.form t_offset+t.suffix+s.form
"""
_TREES = """
    hh+below+oo hh+below+s_links+t_links hh+s.edge+t.edge hh+below+s.tag+t.tag
    ho+s.edge+s_links+t.tag oh+t.edge+t_links+s.tag ho+s.form+s_links oh+t.form+t_links
    s_below+s.form+s_links t_below+t.form+t_links s_below+s.tag+t.tag+s_links
    t_below+s.fine+t.tag+t_links ho+oh+s_below+t_below+s_links+t_links
"""
_LINK = Templates(_NEIGHBOURS + _RIVALS + _TREES)
_OUT = -9.0
"""The score of a word pair that is no candidate."""
_TRUST = 0.5
"""The share of the first pass's score that the second starts from."""


def second_problem(
    links: Candidates, first: Problem, columns: Columns, scores: Floats, linked: Flags
) -> Problem:
    """`scores` are the first pass's; `linked` is a matrix of its links and of any given ones."""
    matrix = np.full(linked.shape, _OUT)
    matrix[links.rows, links.columns] = scores
    matrix[linked] = np.maximum(matrix[linked], 0)
    found = {**columns, **links.properties(_LINK.names), **links.around(linked)}
    found |= dependents(links, linked.astype(float))
    found["score"] = binned(scores, -3, -2, -1.5, -1, -0.6, -0.3, 0, 0.3, 0.6, 1, 1.5, 2, 3)
    source = _rivals(matrix, linked, links.rows, links.columns, links.target)
    target = _rivals(matrix.T, linked.T, links.columns, links.rows, links.source)
    found |= {f"s_{name}": values for name, values in source.items()}
    found |= {f"t_{name}": values for name, values in target.items()}
    found["detour"] = _detour(linked, links.rows, links.columns)
    return replace(first, prior=_TRUST * scores, features=_LINK.features(found))


def _rivals(
    scores: Floats, linked: Flags, words: Ints, partners: Ints, other: Tokens
) -> dict[str, Ints]:
    """For each link, the other links of one of its words, and the best of them."""
    items = np.arange(len(words))
    rest = scores[words]
    rest[items, partners] = _OUT
    others = linked[words]
    others[items, partners] = False
    count = others.sum(axis=1)
    rival = np.where(others, rest, -np.inf).argmax(axis=1)
    return {
        "margin": binned(scores[words, partners] - rest.max(axis=1), -3, -1.5, -0.5, 0, 0.5, 1.5),
        "links": np.minimum(count, 2),
        "offset": np.where(count, np.clip(rival - partners, -3, 3), 0),
        "tag": np.where(count, other.properties["tag"][rival], 0),
        "form": np.where(count, other.properties["form"][rival], 0),
    }


def _detour(linked: Flags, rows: Ints, columns: Ints) -> Ints:
    """How many of the chosen links each link crosses."""
    sources, targets = np.nonzero(linked)
    crossed = (sources - rows[:, None]) * (targets - columns[:, None]) < 0
    return binned(crossed.sum(axis=1), 0, 1, 2, 4, 8)

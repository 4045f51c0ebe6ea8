"""The first pass: features of a single word link, after Haulrich (2012, §3.3.2).

The translation model's probabilities and posteriors take the place of GIZA++ and Moses. Every
number is binned, so that a linear model can give it any shape.
"""

import numpy as np

from dotgui.corpus import Pair
from dotgui.kernel import Floats, Ints
from dotgui.linking.learned.words.candidates import Candidates
from dotgui.linking.learned.words.mira import Problem
from dotgui.linking.learned.words.templates import Columns, Templates, binned
from dotgui.linking.translation.cognates import likeness
from dotgui.linking.translation.model import TranslationModel

_WORDS = """
    s.form+t.form s.lemma+t.lemma s.prefix+t.prefix s.suffix+t.suffix s.form+t.tag s.tag+t.form
    s.suffix+t.form s.form+t.suffix s.form<+t.form< s.form>+t.form> s.form+level t.form+level
    s.form+t.form+t.form< s.form+t.form+t.form> s.form+t.form+s.form< s.form+t.form+s.form>
    s.shape+t.shape+match s.length+t.length+level subsequence+level substring+s.length
    s.tag+t.tag s.tag+t.tag+level s.fine+t.tag s.fine+t.form s.tag<+t.tag< s.tag>+t.tag>
    s.tag<<+t.tag<< s.tag>>+t.tag>> s.tag+t.tag+s.tag< s.tag+t.tag+s.tag> s.tag+t.tag+t.tag<
    s.tag+t.tag+t.tag> forms lemmas prefixes tag-form form-tag forms+level lemmas+level
"""
_ASSOCIATION = """
    shift shift+level posterior forward+backward to+level from+level to+from dice dice+level
    stem-dice+level best-dice+level rarity+level s_rarity+t_rarity+level
    bb+nn+level BB+NN+level bn+nb+level ob+on+level bo+no+level
    ob+t.tag+t.tag< on+t.tag+t.tag> bo+s.tag+s.tag< no+s.tag+s.tag> oN+t.tag+s.tag No+t.tag+s.tag
    on+t.form+s.fine ob+t.form+s.tag no+s.form+t.tag bo+s.form+t.tag
    on+s.length+t.tag ob+s.length+t.tag
    s_rest+t_rest+level s_rest+s.tag+t_rest+t.tag
"""
_SYNTAX = """
    s.edge+t.edge s.edge+t.edge+level s.tag^+t.tag^ s.mother+t.mother span+level s.reach+t.reach+hh
    hh+level hh+s.edge+t.edge ho+s.edge+t.tag oh+t.edge+s.tag ho+s.tag+s.tag^ oh+t.tag+t.tag^
    below+level s_below+s.tag+t.tag t_below+s.tag+t.tag t_below+t.form+s.fine s_below+s.form
"""
_LINK = Templates(_WORDS + _ASSOCIATION + _SYNTAX)
_VECTORS = """
    cosine cosine+level s_gap+t_gap s_gap+t_gap+level s_best+t_best+level s_best+s_rest+s_gap
    t_best+t_rest+t_gap s_best+s_gap+no+bo t_best+t_gap+on+ob s_gap+s.form t_gap+t.form
"""
_LINK_WITH_VECTORS = Templates(_WORDS + _ASSOCIATION + _SYNTAX + _VECTORS)
_FERTILITY = Templates("side side+form side+fine side+tag+length side+edge side+suffix side+shape")
_FINE_BOUNDS = (1e-5, 1e-4, 1e-3, 0.01, 0.05, 0.15, 0.3, 0.45, 0.55, 0.7, 0.85, 0.95, 0.99)
_PRIOR_SLOPE, _PRIOR_THRESHOLD = 2.0, 0.4
"""Before any training, links are those with a posterior above the threshold."""


def measured(pair: Pair, translation: TranslationModel) -> tuple[Candidates, Floats, Columns]:
    """A pair's candidates, their prior scores, and the properties that need no training links."""
    source = [word.form for word in pair.source.pronounced]
    target = [word.form for word in pair.target.pronounced]
    estimates = translation.estimates(source, target)
    to, back, forward, backward, cosines = estimates
    posteriors = estimates.posteriors
    subsequence, substring = likeness(source, target)
    stems, words = translation.tables[-2:]
    cells = words.cells(source, target)
    dice, stem_dice = words.dice(cells), stems.dice(stems.cells(source, target))
    links = Candidates.of(pair, posteriors, (np.minimum(to, back) > 0.05) | (subsequence > 0.6))
    rows, columns, at = links.rows, links.columns, links.at

    source_rarity = np.log2(words.source_sentences[cells.sources])[rows]
    target_rarity = np.log2(words.target_sentences[cells.targets])[columns]
    shift = np.abs((rows + 0.5) / len(source) - (columns + 0.5) / len(target))
    span = np.log2(links.source.spans[rows] / links.target.spans[columns])
    best = (dice == dice.max(axis=0)) + 2 * (dice == dice.max(axis=1, keepdims=True))
    near = links.around(binned(posteriors, 0.1, 0.6))
    found = {name: near[name] for name in _LINK.names if name in near}
    found |= {
        "level": binned(at(posteriors), 0.01, 0.2, 0.6, 0.9),
        "posterior": binned(at(posteriors), *_FINE_BOUNDS),
        "forward": binned(at(forward), 0.003, 0.05, 0.3, 0.7, 0.95),
        "backward": binned(at(backward), 0.003, 0.05, 0.3, 0.7, 0.95),
        "to": binned(at(to), 1e-4, 1e-3, 0.01, 0.05, 0.2, 0.5),
        "from": binned(at(back), 1e-4, 1e-3, 0.01, 0.05, 0.2, 0.5),
        "dice": binned(at(dice), 0.01, 0.03, 0.1, 0.2, 0.4, 0.7),
        "stem-dice": binned(at(stem_dice), 0.01, 0.03, 0.1, 0.2, 0.4, 0.7),
        "best-dice": at(best),
        "rarity": binned(source_rarity - target_rarity, -5, -2.5, -1, 1, 2.5, 5),
        "s_rarity": binned(source_rarity, 0, 2, 5, 8),
        "t_rarity": binned(target_rarity, 0, 2, 5, 8),
        "match": at(subsequence) == 1,
        "subsequence": binned(at(subsequence), 0.2, 0.35, 0.5, 0.7, 0.99),
        "substring": binned(at(substring), 0.15, 0.25, 0.4, 0.6, 0.99),
        "shift": binned(shift, 0.03, 0.07, 0.12, 0.2, 0.35, 0.5),
        "span": binned(span, -2, -1, -0.01, 0, 0.99, 2),
        "s_rest": binned(posteriors.sum(axis=1)[rows] - at(posteriors), 0.2, 0.6, 0.95),
        "t_rest": binned(posteriors.sum(axis=0)[columns] - at(posteriors), 0.2, 0.6, 0.95),
    }
    found |= dependents(links, posteriors)
    if cosines is not None:
        found["cosine"] = binned(at(cosines), 0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.65)
        for side, peak in (("s", cosines.max(axis=1)[rows]), ("t", cosines.max(axis=0)[columns])):
            found[f"{side}_best"] = binned(peak, 0.25, 0.35, 0.5)
            found[f"{side}_gap"] = binned(peak - at(cosines), 0, 0.06, 0.15, 0.3)
    prior = _PRIOR_SLOPE * (at(posteriors) - _PRIOR_THRESHOLD)
    return links, prior, {name: values.astype(np.int8) for name, values in found.items()}


def dependents(links: Candidates, linked: Floats) -> dict[str, Ints]:
    """How much is linked between the two words' dependents, and from either's to the other word."""
    sources = (np.arange(len(links.source))[:, None] == links.source.heads).astype(float)
    targets = (links.target.heads[:, None] == np.arange(len(links.target))).astype(float)
    return {
        "below": binned(links.at(sources @ linked @ targets), 0.3, 1.3),
        "s_below": binned(links.at(sources @ linked), 0.3),
        "t_below": binned(links.at(linked @ targets), 0.3),
    }


def first_problem(links: Candidates, prior: Floats, columns: Columns) -> Problem:
    """`columns` holds what `measured` found and the link counts."""
    sides = links.source, links.target
    words = {
        name: np.concatenate([side.properties[name] for side in sides])
        for name in _FERTILITY.names
        if name != "side"
    }
    words["side"] = np.repeat([0, 1], [len(side) for side in sides])
    templates = _LINK_WITH_VECTORS if "cosine" in columns else _LINK
    features = templates.features({**columns, **links.properties(templates.names)})
    targets = links.columns + len(links.source)
    return Problem(links.rows.copy(), targets, prior, features, _FERTILITY.features(words))

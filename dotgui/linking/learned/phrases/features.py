"""What speaks for a link between two phrases, before any other phrase link is decided.

The features follow Tiedemann and Kotzé, as told in §2.4.3 of Haulrich's thesis. Each is an array
[source phrase, target phrase], or one that broadcasts to it.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dotgui.corpus import POSSIBLE, Pair
from dotgui.kernel import Floats, Ints
from dotgui.linking.learned.phrases.nodes import Phrases
from dotgui.linking.translation.model import TranslationModel

Features = dict[str, NDArray[Any]]

BUCKETS = 1 << 20
"""The number of weights that pairs of sparse features are hashed to."""

PRIOR: Mapping[str, float] = {
    "bias": -4.0,
    "links agreement": 4.0,
    "links consistent": 2.0,
    "links mutual best": 1.0,
    "links source strays": -0.5,
    "links target strays": -0.5,
    "posteriors agreement": 1.5,
    "words differ": -1.5,
    "first words": 0.5,
    "last words": 0.5,
    "roots": 4.0,
    "one root": -1.0,
    "chain tops differ": -0.5,
    "chain bottoms differ": -0.5,
    "same label": 0.5,
}
"""The weights without training: link phrases of like size that agree with the word links."""

_ALIKE = (
    *("label", "edge", "function", "mother", "chain", "size", "rule", "opening"),
    *("first tag", "last tag", "first word", "own tag", "whole", "marks"),
)
_ALONE = ("label", "function", "mother", "chain", "size", "rule", "opening", "gap", "first word")
_CROSSED = (
    *((kind, kind) for kind in _ALIKE),
    *((kind, "any") for kind in _ALONE),
    *(("any", kind) for kind in _ALONE),
    *(("label", kind) for kind in ("function", "mother", "opening")),
    *((kind, "label") for kind in ("function", "mother", "opening")),
)
_FLOOR = 1e-4


def measures(pair: Pair, source: Phrases, target: Phrases, model: TranslationModel) -> Features:
    """The real-valued features. Links between two phrases play no part in them."""
    forms = [word.form for word in source.words], [word.form for word in target.words]
    estimates = model.estimates(*forms)
    forward, backward, forward_links, backward_links, _ = estimates
    links, sure = _word_links(pair, source, target)
    blend = (links + sure + 2 * np.sqrt(forward_links * backward_links)) / 4
    features = _shape(source, target) | _edges(blend, source, target)
    for name, matrix in ("links", links), ("sure", sure), ("posteriors", estimates.posteriors):
        features |= {f"{name} {k}": v for k, v in _consistency(matrix, source, target).items()}
    features["target inside"], features["target outside"] = _inside_outside(forward, source, target)
    inside, outside = _inside_outside(backward.T, target, source)
    features["source inside"], features["source outside"] = inside.T, outside.T
    return features


def trait_pairs(source: Phrases, target: Phrases, rows: Ints, columns: Ints) -> Ints:
    """[candidate, template]: the bucket of each pairing of a source feature with a target one."""
    sources, targets = source.sparse_features(), target.sparse_features()
    mixed = [sources[a][rows] * 1_000_003 ^ targets[b][columns] for a, b in _CROSSED]
    return (np.stack(mixed, axis=1) % (BUCKETS - 3)).astype(np.int32)


def _word_links(pair: Pair, source: Phrases, target: Phrases) -> tuple[Floats, Floats]:
    """All word links and the sure ones. A word's link to a phrase is shared among its words."""
    links, sure = np.zeros((2, len(source.words), len(target.words)))
    for link in pair.links:
        if link.source in source.word_places or link.target in target.word_places:
            rows, columns = source.words_of(link.source), target.words_of(link.target)
            if rows and columns:
                cells, share = np.ix_(rows, columns), 1 / (len(rows) * len(columns))
                links[cells] = np.maximum(links[cells], share)
                if link.type != POSSIBLE:
                    sure[cells] = np.maximum(sure[cells], share * link.confidence)
    return links, sure


def _consistency(links: Floats, source: Phrases, target: Phrases) -> Features:
    """agreement = links within both phrases / links that touch either; the others stray."""
    links = links * source.content[:, None] * target.content
    within = source.cover @ links @ target.cover.T
    source_strays = np.maximum((source.cover @ links.sum(axis=1))[:, None] - within, 0)
    target_strays = np.maximum(target.cover @ links.sum(axis=0) - within, 0)
    strays = source_strays + target_strays
    agreement = within / (within + strays + _FLOOR)
    source_lag = agreement.max(axis=1, keepdims=True) - agreement
    target_lag = agreement.max(axis=0) - agreement
    linked = within > 0.2
    return {
        "agreement": agreement,
        "agreement squared": agreement**2,
        "consistent": linked & (strays < 0.3),
        "none": ~linked,
        "within": np.log1p(within) / 2,
        "source strays": np.log1p(source_strays),
        "target strays": np.log1p(target_strays),
        "source closed": source_strays < 0.15,
        "target closed": target_strays < 0.15,
        "source lag": source_lag,
        "target lag": target_lag,
        "source best": linked & (source_lag < _FLOOR),
        "target best": linked & (target_lag < _FLOOR),
        "mutual best": linked & (source_lag + target_lag < _FLOOR),
        "density": np.minimum(2 * within / (source.size[:, None] + target.size + _FLOOR), 1),
    }


def _inside_outside(given: Floats, source: Phrases, target: Phrases) -> tuple[Floats, Floats]:
    """Equation 3b, α(t|s) = Π_j max_i P(t_j|s_i), for the words inside and those outside.

    Each word's best translation in the whole sentence is divided out, so that rare words cost
    nothing, and the logarithm of the loss is damped, so that long phrases do not dominate.
    """
    best = np.log(given.max(axis=0) + _FLOOR)

    def loss(sources: Floats, targets: Floats) -> Floats:
        reached = np.array([given[row > 0].max(axis=0, initial=0) for row in sources])
        return np.asarray(np.log1p(np.maximum(best - np.log(reached + _FLOOR), 0) @ targets.T) / 3)

    outside = source.content - source.cover, target.content - target.cover
    return loss(source.cover, target.cover), loss(*outside)


def _edges(links: Floats, source: Phrases, target: Phrases) -> Features:
    """Whether the words at, next to and directly under the two phrases are linked."""
    padded = np.pad(links, 1)
    padded[0, 0] = padded[-1, -1] = 1
    features: Features = {
        "first words": links[np.ix_(source.first, target.first)],
        "last words": links[np.ix_(source.last, target.last)],
        "words before": padded[np.ix_(source.first, target.first)],
        "words after": padded[np.ix_(source.last + 2, target.last + 2)],
    }
    sources, targets = _edge_words(source), _edge_words(target)
    for name in sources:
        held = sources[name] @ links @ target.cover.T
        features[f"source {name} held"] = np.minimum(held, 1)
        features[f"source {name} strays"] = np.minimum(
            (sources[name] @ links.sum(axis=1))[:, None] - held, 1
        )
        held = source.cover @ links @ targets[name].T
        features[f"target {name} held"] = np.minimum(held, 1)
        features[f"target {name} strays"] = np.minimum(targets[name] @ links.sum(axis=0) - held, 1)
    features["own words"] = np.minimum(sources["own"] @ links @ targets["own"].T, 1)
    return features


def _edge_words(side: Phrases) -> dict[str, Floats]:
    places = np.arange(len(side.words))
    return {
        "first": (places == side.first[:, None]) * 1.0,
        "last": (places == side.last[:, None]) * 1.0,
        "own": side.own * side.content,
    }


def _shape(source: Phrases, target: Phrases) -> Features:
    """How alike the two phrases are in size, position and place in their trees."""
    sources, targets = _extents(source), _extents(target)
    features: Features = {"bias": np.ones((1, 1))}
    for name, values in sources.items():
        features[f"{name} differ"] = np.abs(values[:, None] - targets[name])
    for name in "words", "letters", "marks":
        features[f"source {name} exceed"] = np.maximum(sources[name][:, None] - targets[name], 0)
    features["words differ squared"] = np.minimum(features["words differ"] ** 2, 2)
    features["same size"] = source.size[:, None] == target.size
    features["both whole"] = np.outer(source.size == source.size[0], target.size == target.size[0])
    roots = np.arange(len(source.nodes))[:, None] == 0, np.arange(len(target.nodes)) == 0
    features["roots"], features["one root"] = roots[0] & roots[1], roots[0] ^ roots[1]
    features["same label"] = np.array(
        [[s.label.lower() == t.label.lower() for t in target.nodes] for s in source.nodes]
    )
    return features


def _extents(side: Phrases) -> dict[str, Floats]:
    lengths = np.array([len(word.form) for word in side.words]) * side.content
    letters, total = side.cover @ lengths, lengths.sum() + 1
    reached = np.cumsum(lengths) / total
    depth = side.above.sum(axis=1)
    return {
        "words": np.log(side.size + 0.5),
        "letters": np.log(letters + 2),
        "shares": 2 * letters / total,
        "log shares": np.log((letters + 2) / total),
        "starts": 2 * (reached - lengths / total)[side.first],
        "ends": 2 * reached[side.last],
        "depths": depth / (depth.max() + 1),
        "phrases": np.log1p(side.above.sum(axis=0)),
        "daughters": np.log1p(side.mother.sum(axis=0) + side.own @ side.content),
        "marks": np.log1p(side.whole.sum(axis=1) - side.size),
        "chain tops": np.minimum(side.chain_above, 2),
        "chain bottoms": np.minimum(side.chain_below, 2),
    }

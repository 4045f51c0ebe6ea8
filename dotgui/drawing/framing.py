"""Chooses the folds and the row height with which a pair best fills the room that it has."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from dotgui.corpus import Pair, Side, Word
from dotgui.drawing.bands import find_bands
from dotgui.drawing.details import USUAL_DETAILS, Details
from dotgui.drawing.geometry import enclosing
from dotgui.drawing.link_routes import LANE_HEIGHT
from dotgui.drawing.pair_layout import MARGIN, Arrangement, Framing, layout_trees
from dotgui.drawing.text import Face, Measure
from dotgui.drawing.tree_layout import ROW_HEIGHT

_TALLEST_ROW = 64.0
_ARC_ROOM = 24.0
_WORDS_ACROSS = 18


def too_wide(pairs: Sequence[Pair]) -> bool:
    """Whether most pairs would not fit side by side, where only shared phrases fold away."""

    def unshared(pair: Pair) -> int:
        source, target = ([w.form.lower() for w in pair.tree(side).words] for side in Side)
        folds = not (pair.source.dependency or pair.target.dependency)
        return len(source) + len(target) - 2 * folds * (Counter(source) & Counter(target)).total()

    return 2 * sum(unshared(pair) > _WORDS_ACROSS for pair in pairs) > len(pairs)


def frame_pair(
    pair: Pair,
    measure: Measure,
    width: float,
    height: float,
    least_zoom: float,
    arrangement: Arrangement = Arrangement.SIDE_BY_SIDE,
    details: Details = USUAL_DETAILS,
) -> Framing:
    """Fold bands, the longest first, until the pair fits at `least_zoom` or all are folded.

    Height that is then to spare goes to the rows, since flat branches are hard to tell apart.
    """
    level = tuple(link.ends for link in pair.links)
    framing = Framing(arrangement=arrangement, level=level, details=details)
    if arrangement is Arrangement.MATRIX:
        return framing
    bands = find_bands(pair)
    banded = {ends for band in bands for ends in band.links}
    lanes = len(bands) + sum(
        isinstance(pair.source.nodes[link.source], Word) and link.ends not in banded
        for link in pair.links
    )
    waiting = sorted((band for band in bands if band.foldable), key=lambda band: band.word_count)
    is_facing = arrangement is not Arrangement.SIDE_BY_SIDE
    if is_facing and not waiting:
        return framing
    # Laying the trees out is dear, so it is not tried while their words alone are too wide.
    while not is_facing and waiting and _word_widths(pair, measure, framing) * least_zoom > width:
        framing = replace(framing, folded=framing.folded.union(waiting.pop().links))
    while True:
        trees = layout_trees(pair, measure, bands, framing)
        bounds = enclosing(tree.bounds for tree in trees).grown(MARGIN)
        needed = bounds.height + (0 if is_facing else lanes * LANE_HEIGHT + _ARC_ROOM)
        zoom = min(width / bounds.width, height / needed)
        if zoom >= least_zoom or not waiting:
            break
        framing = replace(framing, folded=framing.folded.union(waiting.pop().links))
    rows = max(label.box.top for tree in trees for label in tree.labels.values()) / ROW_HEIGHT
    spare = max(0.0, height / max(zoom, least_zoom) - needed)
    return replace(framing, row_height=min(_TALLEST_ROW, ROW_HEIGHT + spare // max(1, rows)))


def _word_widths(pair: Pair, measure: Measure, framing: Framing) -> float:
    """Of the words that are not folded away, on both sides together."""
    total = 0.0
    for place, tree in enumerate((pair.source, pair.target)):
        hidden = {word.id for ends in framing.folded for word in tree.words_under(ends[place])}
        total += sum(measure(w.form, Face.WORD) for w in tree.words if w.id not in hidden)
    return total

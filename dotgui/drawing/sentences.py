"""The two sentences of a pair as running text, in which each word has a box of its own."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from dotgui.corpus import Pair, Side
from dotgui.drawing.geometry import Box, Point, around
from dotgui.drawing.pair_layout import Place
from dotgui.drawing.palette import Palette
from dotgui.drawing.primitives import BoxMark, Layer, Mark, TextMark
from dotgui.drawing.text import LINE_HEIGHT, Face, Measure, runs_right_to_left

LINE_PITCH = 27.0
_MARGIN = 8.0
_SIDE_GAP = 2.0
_WORD_PADDING = 2.5
_NARROWEST_WORD = 13.0
_LONGEST_NAME = 14


@dataclass(frozen=True, slots=True)
class SentenceLayout:
    words: Mapping[Place, tuple[str, Box]]
    names: tuple[tuple[str, Point], ...]
    height: float

    def word_at(self, point: Point) -> Place | None:
        return next((p for p, (_, box) in self.words.items() if box.grown(1).contains(point)), None)


def layout_sentences(
    pair: Pair, names: Sequence[str], width: float, measure: Measure
) -> SentenceLayout:
    """The source above the target, each after the name of its side and wrapped to `width`."""
    names = [n if len(n) <= _LONGEST_NAME else f"{n[: _LONGEST_NAME - 1]}…" for n in names]
    left = max(measure(name, Face.PHRASE) for name in names) + 2 * _MARGIN
    right, y = width - _MARGIN, _MARGIN + LINE_HEIGHT / 2 + 1
    words, headings = {}, []
    for side, name in zip(Side, names, strict=True):
        tree, x = pair.tree(side), left
        mirrored = runs_right_to_left(tree.sentence)
        headings.append((name, Point(_MARGIN + measure(name, Face.PHRASE) / 2, y)))
        for word in tree.pronounced:
            length = max(_NARROWEST_WORD, measure(word.form, Face.WORD) + 2 * _WORD_PADDING)
            if x > left and x + length > right:
                x, y = left, y + LINE_PITCH
            middle = left + right - x - length / 2 if mirrored else x + length / 2
            words[Place(side, word.id)] = word.form, around(Point(middle, y), length, LINE_HEIGHT)
            x += length
        y += LINE_PITCH + _SIDE_GAP
    return SentenceLayout(words, tuple(headings), y - LINE_PITCH + _MARGIN)


def sentence_marks(layout: SentenceLayout, pair: Pair, palette: Palette) -> Iterator[Mark]:
    """A word without a link of its own has another colour, if the pair links any words."""
    linked = {place for link in pair.links for place in zip(Side, link.ends, strict=True)}
    aligned = not linked.isdisjoint(layout.words)
    for name, centre in layout.names:
        yield TextMark(name, Face.PHRASE, centre, palette.soft_ink)
    for place, (form, box) in layout.words.items():
        colour = palette.unlinked if aligned and place not in linked else palette.ink
        yield TextMark(form, Face.WORD, box.centre, colour)


def letter_marks(letters: str, centre: Point, palette: Palette) -> Iterator[Mark]:
    """A tag with the letters to type for a word."""
    box = around(centre, 4 + 8 * len(letters), 12)
    yield BoxMark(box, 2, Layer.TAG, fill=palette.ink)
    yield TextMark(
        letters, Face.RELATION, Point(centre.x, centre.y - 0.5), palette.paper, Layer.TAG
    )

"""The colours of a drawing, worked out from paper and ink so that they suit light and dark."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple


class Colour(NamedTuple):
    """An opaque colour, with channels from 0 to 255."""

    red: int
    green: int
    blue: int

    @property
    def hex(self) -> str:
        return f"#{self.red:02x}{self.green:02x}{self.blue:02x}"

    def towards(self, other: Colour, share: float) -> Colour:
        """The colour that is `share` of the way from this one to `other`."""
        return Colour(*(round(a + (b - a) * share) for a, b in zip(self, other, strict=True)))


# After Okabe and Ito's hues, which colour-blind readers can tell apart.
_HUES = tuple(
    Colour(*bytes.fromhex(code))
    for code in ("0072b2", "d55e00", "009e73", "b8569a", "b87d00", "3d9bd1", "6f5bc4")
)
HUE_COUNT = len(_HUES)
_MARKER = Colour(240, 214, 50)


@dataclass(frozen=True, slots=True)
class Palette:
    paper: Colour
    ink: Colour
    highlight: Colour
    monochrome: bool = False

    @property
    def dark(self) -> bool:
        return sum(self.paper) < sum(self.ink)

    @property
    def soft_ink(self) -> Colour:
        return self.paper.towards(self.ink, 1 if self.monochrome else 0.72)

    @property
    def branch(self) -> Colour:
        return self.paper.towards(self.ink, 1 if self.monochrome else 0.55)

    @property
    def emphasis(self) -> Colour:
        """A marker pen's yellow, on which ink stays readable."""
        return self.paper.towards(_MARKER, 0.32 if self.dark else 0.6)

    @property
    def unlinked(self) -> Colour:
        """The ink of a word that has no link yet."""
        return self.link(1)

    def link(self, hue: int) -> Colour:
        if self.monochrome:
            return self.ink
        return _HUES[hue % HUE_COUNT].towards(self.ink, 0.3 if self.dark else 0)

    def tint(self, hue: int) -> Colour:
        return self.paper.towards(self.link(hue), 0.2 if self.dark else 0.11)


LIGHT = Palette(Colour(255, 255, 255), Colour(0, 0, 0), Colour(48, 140, 198))
BLACK_AND_WHITE = Palette(LIGHT.paper, LIGHT.ink, LIGHT.ink, monochrome=True)
DARK = Palette(Colour(30, 32, 36), Colour(232, 233, 236), Colour(58, 125, 200))

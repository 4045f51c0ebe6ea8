"""The labels of prepared trees, which carry the corpus's own label along unseen."""

from functools import lru_cache
from typing import NamedTuple

_SEPARATOR = "\x1f"


class Label(NamedTuple):
    """A tree holds this as one string, which is the bare label where nothing was prepared."""

    seen: str
    """What an input tree must have here, once it is prepared."""
    own: str
    """The corpus's label. For a node that binarisation added, that of the phrase it is part of."""
    former: str = ""
    """The former parent, in square brackets. An input tree cannot show it."""
    added: str = ""
    """`MARKED` or `UNMARKED` for a node that binarisation added."""

    @property
    def grammatical(self) -> str:
        """What counts for the category of a link."""
        return self.seen + self.former

    def packed(self) -> str:
        return self.own if self == Label(self.own, self.own) else _SEPARATOR.join(self)


MARKED, UNMARKED = "marked", "unmarked"


@lru_cache(maxsize=1 << 14)
def unpack(label: str) -> Label:
    parts = label.split(_SEPARATOR)
    return Label(*parts) if len(parts) == len(Label._fields) else Label(label, label)

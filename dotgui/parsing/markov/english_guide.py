"""The guide of the English treebank, which ships ready trained.

After a change to those trees or to the guide, make the file anew with
``python -m dotgui.parsing.markov.english_guide``.
"""

from functools import cache
from zlib import crc32

import numpy as np

from dotgui.cache import snapshot
from dotgui.morphology.english.morphology import ENGLISH
from dotgui.parsing.markov.english_treebank import english_parts, treebank_files
from dotgui.parsing.markov.guide import Bracketing, Guide
from dotgui.progress import silent
from dotgui.resources import resource_path

_FILE = "treebanks/english-guide.npz"


@cache
def shipped_guide() -> Guide | None:
    """None if the file is missing or damaged, or was made from other trees."""
    found = snapshot.read(resource_path(_FILE))
    is_current = isinstance(found, tuple) and found[0] == _digests()
    return found[1] if is_current else None  # type: ignore[index]


def trained_guide() -> Guide:
    return Guide(list(map(Bracketing.of, english_parts(())[0])), ENGLISH, None, None, silent)


def _digests() -> list[int]:
    # A checkout may have either kind of line end.
    return [crc32(file.read_text("utf-8").encode()) for file in treebank_files()]


if __name__ == "__main__":
    guide = trained_guide()
    guide.round()
    np.savez_compressed(resource_path(_FILE), **snapshot.taken((_digests(), guide)))  # type: ignore[arg-type]

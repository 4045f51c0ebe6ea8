"""UniMorph tables: a lemma, one of its forms, and that form's features, such as ``V;PST;3;SG``."""

from os import PathLike
from pathlib import Path

from dotgui.formats.errors import FormatError
from dotgui.formats.tables.reader import tidied
from dotgui.formats.text.files import read_text
from dotgui.morphology.learned.inflector import Inflected


def read_paradigms(path: str | PathLike[str], encoding: str | None = None) -> list[Inflected]:
    """Only tabs divide the columns, since the features have semicolons. Raises FormatError."""
    entries = []
    for number, line in enumerate(read_text(Path(path), encoding).text.split("\n"), 1):
        cells = [tidied(cell).strip('"') for cell in line.split("\t")]
        if len(cells) >= 3 and all(cells[:3]):
            entries.append(Inflected(cells[0], frozenset(cells[2].split(";")), cells[1]))
        elif any(cells) and not line.startswith("#"):
            cause = "a UniMorph table has a lemma, a form and features a line, with tabs between"
            raise FormatError(path, number, cause)
    return entries

"""Reads sentence pairs that were typed or pasted, a pair a line. Needs no Qt."""

import re
from pathlib import Path

from dotgui.formats import FormatError
from dotgui.formats.tables.reader import read_sheet
from dotgui.formats.tables.sentence_pairs import SentencePairs, TableChoices, from_sheet

_DIVIDER = re.compile(r"\|\|\||\||→|⇒| [-=]+> ")


def read_typed(text: str, header: bool | None = None) -> SentencePairs:
    """A spreadsheet pastes tabs. A line without one is divided at a bar or an arrow.

    Raises FormatError if there is no pair.

    >>> read_typed("He is ill. -> He is ill, isn't he?").pairs
    (('He is ill.', "He is ill, isn't he?"),)
    """
    lines = [line if "\t" in line else _DIVIDER.sub("\t", line, 1) for line in text.split("\n")]
    # Commas belong to the sentences, however few of the lines have a tab yet.
    sheet = read_sheet("sep=\t\n" + "\n".join(lines))
    if sheet is None or sheet.width < 2:
        raise FormatError(None, None, "put a bar (|), an arrow or a tab between the two sentences")
    choices = TableChoices(header, (1, 2) if sheet.width == 2 else None)
    return from_sheet(Path(), sheet, choices).sentence_pairs()

"""spaCy, with an installed pipeline or the folder of one."""

from collections.abc import Sequence
from typing import Any

from dotgui.corpus import Word
from dotgui.formats import FormatError
from dotgui.parsing.external.tools import Token, Tool


def load(spacy: Any, name: str) -> Tool:
    """`spacy` is the library. Raises FormatError, as does the tool if the pipeline cannot parse."""
    try:
        pipeline = spacy.load(name)
    except (OSError, ValueError, ImportError, AttributeError) as error:
        raise FormatError(None, None, f"spaCy cannot load “{name}”: {error}") from error

    def analyse(words: Sequence[Word]) -> list[Token]:
        starts = [not place for place in range(len(words))]
        forms = [word.form or " " for word in words]
        parsed = pipeline(spacy.tokens.Doc(pipeline.vocab, forms, sent_starts=starts))
        if not parsed.has_annotation("DEP"):
            raise FormatError(None, None, f"the spaCy pipeline “{name}” has no parser")
        if len(parsed) != len(words):
            raise FormatError(None, None, f"the spaCy pipeline “{name}” merges or splits tokens")
        return [
            Token(t.lemma_, t.pos_, t.tag_, str(t.morph), (t.head.i + 1) * (t.head != t), t.dep_)
            for t in parsed
        ]

    return analyse

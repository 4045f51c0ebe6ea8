"""UDPipe 1 (Straka and Straková 2017)."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from dotgui.corpus import Word
from dotgui.formats import FormatError
from dotgui.parsing.external.tools import Token, Tool


def load(udpipe: Any, file: str) -> Tool:
    """`udpipe` is the library. Raises FormatError, as does the tool if the model cannot parse."""
    if not Path(file).is_file():
        raise FormatError(file, None, "there is no such UDPipe model")
    model = udpipe.Model.load(file)
    if model is None:
        raise FormatError(file, None, "this is not a model of UDPipe 1")

    def analyse(words: Sequence[Word]) -> list[Token]:
        sentence, error = udpipe.Sentence(), udpipe.ProcessingError()
        for word in words:
            sentence.addWord(word.form)
        tagged = model.tag(sentence, model.DEFAULT, error)
        if not (tagged or all(word.label for word in words)):
            raise FormatError(file, None, f"UDPipe cannot tag: {error.message}")
        tokens = [sentence.words[place] for place in range(1, len(words) + 1)]
        for word, token in zip(words, tokens, strict=True):
            given = dict(word.attributes)
            token.upostag, token.lemma = word.label or token.upostag, word.lemma or token.lemma
            token.xpostag = given.get("xpos", token.xpostag)
            token.feats = given.get("feats", token.feats)
        if not model.parse(sentence, model.DEFAULT, error):
            raise FormatError(file, None, f"UDPipe cannot parse: {error.message}")
        return [Token(t.lemma, t.upostag, t.xpostag, t.feats, t.head, t.deprel) for t in tokens]

    return analyse

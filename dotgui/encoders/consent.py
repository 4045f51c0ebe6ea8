"""Which encoders the user has agreed to run. A name in a corpus file is no agreement.

The names are kept in the environment, so that the processes of a `Pool` inherit them.
"""

import os
from dataclasses import replace

from dotgui.corpus import Corpus

_SETTING = "encoder"
_VARIABLE = "DOTGUI_AGREED_ENCODERS"


def agree(name: str) -> None:
    """Let `name` run until the program ends. Call it only for what the user typed or confirmed."""
    if not agreed(name):
        os.environ[_VARIABLE] = "\n".join([*_names(), name])


def agreed(name: str) -> bool:
    return name in _names()


def _names() -> list[str]:
    return os.environ.get(_VARIABLE, "").splitlines()


def named_encoder(corpus: Corpus) -> str:
    """The encoder that is saved with the corpus, or ""."""
    name = corpus.settings.get(_SETTING)
    return name if isinstance(name, str) else ""


def agreed_encoder(corpus: Corpus) -> str:
    """The corpus's encoder if the user has agreed to it, or else ""."""
    name = named_encoder(corpus)
    return name if agreed(name) else ""


def with_encoder(corpus: Corpus, name: str) -> Corpus:
    """The corpus with `name` saved as its encoder; with none, for ""."""
    others = {key: value for key, value in corpus.settings.items() if key != _SETTING}
    return replace(corpus, settings={**others, _SETTING: name} if name else others)

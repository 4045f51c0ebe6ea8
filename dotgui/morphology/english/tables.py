"""lemminflect's lemmatiser and inflector, without the spaCy that its package would load.

Where spaCy is installed, ``import lemminflect`` takes three seconds to import it, and fails if
pyinflect has extended it first. So its modules are loaded without running its
``__init__``. They take 0.4 s to read their tables, and are loaded on first use.
"""

import sys
from functools import cache
from importlib import import_module
from importlib.util import find_spec, module_from_spec
from threading import Lock
from typing import Any

_PACKAGE = "lemminflect"
_LOCK = Lock()


def lemmas_by_class(form: str) -> dict[str, tuple[str, ...]]:
    return dict(_instance("Lemmatizer").getAllLemmas(form, None))


def lemmas_in_class(form: str, word_class: str) -> tuple[str, ...]:
    return tuple(_instance("Lemmatizer").getLemma(form, word_class, False))


def forms_by_tag(lemma: str) -> dict[str, tuple[str, ...]]:
    return dict(_instance("Inflections").getAllInflections(lemma, None))


@cache
def _instance(name: str) -> Any:
    with _LOCK:
        if _PACKAGE in sys.modules:
            return _made(name)
        found = find_spec(_PACKAGE)
        if found is None:
            raise ModuleNotFoundError(f"No module named {_PACKAGE!r}", name=_PACKAGE)
        sys.modules[_PACKAGE] = module_from_spec(found)
        try:
            return _made(name)
        finally:
            # Whoever imports the package afterwards is to get all of it.
            for loaded in [one for one in list(sys.modules) if one.partition(".")[0] == _PACKAGE]:
                del sys.modules[loaded]


def _made(name: str) -> Any:
    return getattr(import_module(f"{_PACKAGE}.core.{name}"), name)()

"""lemminflect's lemmatiser and inflector, without the spaCy that its package would load.

Where spaCy is installed, ``import lemminflect`` takes three seconds to import it, and fails if
pyinflect has extended it first. So its modules are loaded under another name, without its
``__init__``. They take 0.4 s to read their tables, and are loaded on first use.
"""

import sys
from functools import cache
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec, module_from_spec
from typing import Any

_ALIAS = "_lemminflect_without_spacy"


def lemmas_by_class(form: str) -> dict[str, tuple[str, ...]]:
    return dict(_instance("Lemmatizer").getAllLemmas(form, None))


def lemmas_in_class(form: str, word_class: str) -> tuple[str, ...]:
    return tuple(_instance("Lemmatizer").getLemma(form, word_class, False))


def forms_by_tag(lemma: str) -> dict[str, tuple[str, ...]]:
    return dict(_instance("Inflections").getAllInflections(lemma, None))


@cache
def _instance(name: str) -> Any:
    found = find_spec("lemminflect")
    if found is None:
        raise ModuleNotFoundError("No module named 'lemminflect'", name="lemminflect")
    spec = ModuleSpec(_ALIAS, None, is_package=True)
    spec.submodule_search_locations = found.submodule_search_locations
    sys.modules.setdefault(_ALIAS, module_from_spec(spec))
    return getattr(import_module(f"{_ALIAS}.core.{name}"), name)()

"""lemminflect's lemmas and inflections, without the cost of loading it.

Where spaCy is installed, ``import lemminflect`` takes three seconds to import it, and fails if
pyinflect has extended it first. So its modules are loaded without running its ``__init__``. It
would also take 0.4 s to parse its tables, so here it parses only the lines that are looked up.
"""

import gzip
import sys
from bisect import bisect_left
from functools import cache
from importlib import import_module
from importlib.util import find_spec, module_from_spec
from pathlib import Path
from threading import Lock
from types import SimpleNamespace

_PACKAGE = "lemminflect"
_MODULES = (
    "config core.LexicalUtils codecs.LemmaLUCodec codecs.InflectionLUCodec codecs.OverridesCodec"
)
_LOCK = Lock()

Entries = dict[str, tuple[str, ...]]


def lemmas_by_class(form: str) -> Entries:
    """As ``lemminflect.getAllLemmas``, for a `form` in lower case."""
    own = _library()
    lines = map(own.LemmaLUCodec.fromString, _lines(own.lemma_lu_fn, form))
    found = {own.categoryToUPos(category): lemmas for _, category, lemmas in lines}
    return _in_lower_case(found | _overrides(own.lemma_overrides_fn).get(form, {}))


def forms_by_tag(lemma: str) -> Entries:
    """As ``lemminflect.getAllInflections``, for a `lemma` in lower case."""
    own, found = _library(), Entries()
    for line in _lines(own.inflection_lu_fn, lemma):
        found |= own.InflectionLUCodec.fromString(line)[2]
    found = own.InflectionLUCodec.updateForAuxMod({}).get(lemma, found)
    return _in_lower_case(found | _overrides(own.infl_overrides_fn).get(lemma, {}))


def _in_lower_case(entries: Entries) -> Entries:
    return {key: tuple(map(str.lower, forms)) for key, forms in entries.items()}


def _lines(file: str, word: str) -> list[str]:
    lines = _table(file)
    # The hyphen is the character after the comma.
    return (
        []
        if "," in word
        else lines[bisect_left(lines, f"{word},") : bisect_left(lines, f"{word}-")]
    )


@cache
def _table(file: str) -> list[str]:
    return sorted(gzip.decompress(Path(file).read_bytes()).decode().splitlines())


@cache
def _overrides(file: str) -> dict[str, Entries]:
    return dict(_library().OverridesCodec.load(file))


@cache
def _library() -> SimpleNamespace:
    with _LOCK:
        if _PACKAGE in sys.modules:
            return _names()
        found = find_spec(_PACKAGE)
        if found is None:
            raise ModuleNotFoundError(f"No module named {_PACKAGE!r}", name=_PACKAGE)
        sys.modules[_PACKAGE] = module_from_spec(found)
        try:
            return _names()
        finally:
            # Whoever imports the package afterwards is to get all of it.
            for loaded in [one for one in list(sys.modules) if one.partition(".")[0] == _PACKAGE]:
                del sys.modules[loaded]


def _names() -> SimpleNamespace:
    modules = (import_module(f"{_PACKAGE}.{name}") for name in _MODULES.split())
    return SimpleNamespace(
        **{name: own for module in modules for name, own in vars(module).items()}
    )

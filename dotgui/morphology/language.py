"""The language of one side of a corpus, and the morphology that goes with it."""

from collections import Counter
from collections.abc import Iterable
from functools import cache
from itertools import islice

from dotgui.corpus import Tree, is_word
from dotgui.morphology.base import NO_MORPHOLOGY, Morphology
from dotgui.morphology.english.dictionary import possible_tags
from dotgui.morphology.english.morphology import ENGLISH
from dotgui.morphology.function_words import LANGUAGES, function_words

UNDETERMINED = "und"

NAMES = {
    "cs": "Czech",
    "da": "Danish",
    "de": "German",
    "en": "English",
    "es": "Spanish",
    "fi": "Finnish",
    "fr": "French",
    "it": "Italian",
    "nl": "Dutch",
    "pl": "Polish",
    "pt": "Portuguese",
    "ru": "Russian",
    "sv": "Swedish",
    "tr": "Turkish",
    UNDETERMINED: "Another language",
}
"""The languages that can be detected. Any other code may be set by hand."""

_WORDS_READ = 3000
_ENGLISH_SHARE = 0.6
"""English text has more of its words in the dictionary than this, names and all."""
_FUNCTION_SHARE = 0.1
_KINDS = 3
"""Any language may share a short word or two with another."""


def detect_language(forms: Iterable[str]) -> str:
    """The code of the language that some running words are in, or `UNDETERMINED`.

    >>> detect_language("the cat sleeps".split()), detect_language("el gato y los perros".split())
    ('en', 'es')
    """
    words = [form for form in islice(forms, _WORDS_READ) if is_word(form) and not form[0].isdigit()]
    counts = Counter(word.lower() for word in words)
    # A capitalised word that the dictionary lacks may be a name, which tells nothing.
    telling = [bool(possible_tags(w)) for w in words if not w.istitle() or possible_tags(w)]
    scores = {code: sum(counts[w] for w in function_words(code)) for code in LANGUAGES}
    best = max(scores, key=scores.__getitem__)
    foreign = sum(counts[w] for w in function_words(best) if not possible_tags(w))
    if sum(telling) > _ENGLISH_SHARE * len(telling) and foreign <= _FUNCTION_SHARE * len(words):
        return "en"
    is_clear = sorted(scores.values())[-2] < scores[best] > _FUNCTION_SHARE * len(words)
    is_varied = len(counts.keys() & function_words(best).keys()) >= min(_KINDS, len(words) // 4)
    return best if is_clear and is_varied else UNDETERMINED


class _Listed(Morphology):
    """A language of which only the function words are known."""

    def __init__(self, language: str) -> None:
        self._classes = {word: frozenset((c,)) for word, c in function_words(language).items()}

    def word_class(self, form: str) -> frozenset[str]:
        return self._classes.get(form, frozenset())


@cache
def morphology_of(language: str) -> Morphology:
    """English knowledge applies only to English."""
    code = language.lower().partition("-")[0]
    if code in ("en", "eng"):
        return ENGLISH
    return _Listed(code) if code in LANGUAGES else NO_MORPHOLOGY


def language_of(trees: Iterable[Tree], chosen: str = "") -> str:
    """The language that the user has `chosen` for some trees, or else that of their words."""
    return chosen or detect_language(word.form for tree in trees for word in tree.pronounced)

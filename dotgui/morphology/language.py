"""The language of one side of a corpus, and the morphology that goes with it."""

from collections import Counter
from collections.abc import Iterable
from itertools import islice

from dotgui.corpus import is_word
from dotgui.morphology.base import NO_MORPHOLOGY, Morphology
from dotgui.morphology.english.dictionary import possible_tags
from dotgui.morphology.english.morphology import ENGLISH

UNDETERMINED = "und"

_FUNCTION_WORDS = {
    "cs": "a se na je že v s z do to jsem jsou ale pro by byl byla není jak od po už",
    "da": "og i at det er en til af på som med for den ikke har de et jeg hun han var blev",
    "de": "der die das und ist nicht ein eine einen den dem zu mit von ich er sie wir es wurde hat",
    "es": "el la los las de que y en un una es no se por con para su al del lo está son",
    "fi": "ja on ei se että hän oli ovat mutta kun minä me he tämä joka myös niin kuin",
    "fr": "le la les de des du et est un une ne pas il elle ils nous vous je que dans à au ce",
    "it": "il lo la gli le di che e è un una non per con sono del della ha io lui lei nel",
    "nl": "de het een en van is niet dat ik hij zij we te op met voor zijn heeft wordt naar",
    "pl": "i w nie się na z że jest to do jak ale po co tak od są był była przez",
    "pt": "o a os as de que e em um uma não é do da para com por se ele ela são no na",
    "ru": "и в не на что он она я с как это по но они мы к у из был была",
    "sv": "och i att det är en som på av för med den inte har till ett jag hon han var",
    "tr": "bir ve bu da de için ile ben o biz çok ne mi mı değil var yok gibi daha",
}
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


def detect_language(forms: Iterable[str]) -> str:
    """The code of the language that some running words are in, or `UNDETERMINED`.

    >>> detect_language("the cat sleeps".split()), detect_language("el gato duerme".split())
    ('en', 'es')
    """
    words = [form for form in islice(forms, _WORDS_READ) if is_word(form) and not form[0].isdigit()]
    counts = Counter(word.lower() for word in words)
    # A capitalised word that the dictionary lacks may be a name, which tells nothing.
    telling = [bool(possible_tags(w)) for w in words if not w.istitle() or possible_tags(w)]
    scores = {code: sum(counts[w] for w in text.split()) for code, text in _FUNCTION_WORDS.items()}
    best = max(scores, key=scores.__getitem__)
    foreign = sum(counts[w] for w in _FUNCTION_WORDS[best].split() if not possible_tags(w))
    if sum(telling) > _ENGLISH_SHARE * len(telling) and foreign <= _FUNCTION_SHARE * len(words):
        return "en"
    return best if scores[best] > _FUNCTION_SHARE * len(words) else UNDETERMINED


def morphology_of(language: str) -> Morphology:
    """English knowledge applies only to English."""
    return ENGLISH if language.lower().partition("-")[0] in ("en", "eng") else NO_MORPHOLOGY

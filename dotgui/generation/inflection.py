"""Inflection (§3.5): from the lemmas and features of ordered words to their forms."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice

from dotgui.classifier import Feature
from dotgui.corpus import is_word
from dotgui.generation.lexemes import NOBODY, Lexeme
from dotgui.generation.proposer import Proposer, Situation
from dotgui.generation.settings import SETTINGS
from dotgui.morphology.english.morphology import ENGLISH
from dotgui.morphology.language import morphology_of
from dotgui.morphology.learned.edits import is_vowel
from dotgui.morphology.learned.inflector import Inflected, Inflector
from dotgui.morphology.text.casing import first_word
from dotgui.progress import Progress, silent
from dotgui.query.rewriting.forms import PENN_BASES, english_form


class Forms:
    """A form that the sentences have, chosen by its context (*a* or *an*) if they have several.

    Any other comes from the English dictionary, if that is the language, or from the inflector.
    """

    def __init__(
        self, sentences: Sequence[Sequence[Lexeme]], language: str, progress: Progress = silent
    ) -> None:
        self._seen = Proposer(
            (
                (_situation(*three), three[1].form.lower())
                for words in sentences
                for three in _in_context(words)
            ),
            lambda form: (form, ("ends", form[-1:])),
        )
        spellings: Counter[tuple[tuple[str, str], str]] = Counter()
        capitals: Counter[bool] = Counter()
        examples: defaultdict[str, dict[Inflected, None]] = defaultdict(dict)
        for words in sentences:
            first = first_word(word.form for word in words)
            for place, word in enumerate(words):
                examples[word.tag][Inflected(word.key, _bundle(word), word.form.lower())] = None
                if place == first:
                    capitals[word.form[0].isupper()] += 1
                else:
                    spellings[(word.lemma, word.form.lower()), word.form] += 1
        self._spellings = dict(entry for entry, _ in reversed(spellings.most_common()))
        self._capitalises = capitals[True] > capitals[False]
        is_english = morphology_of(language) is ENGLISH
        self._penn_tags: dict[tuple[str, frozenset[str]], str] = {}
        self._inflectors = {}
        for done, (tag, forms) in enumerate(examples.items()):
            progress("Learning inflection", done, len(examples))
            if any(example.form != example.new_form for example in forms):
                some = list(islice(forms, SETTINGS.most_inflected))
                self._inflectors[tag] = Inflector(some)
                if is_english:
                    self._penn_tags.update(((tag, b), penn) for b, penn in _penn_tags(some))

    def inflect(self, words: Sequence[Lexeme]) -> None:
        for before, word, after in reversed(list(_in_context(words))):
            form = self._seen.best(_situation(before, word, after), "") or self._unseen(word)
            word.form = self._spellings.get((word.lemma, form)) or _cased(form, word.lemma)
        first = first_word(word.form for word in words)
        if self._capitalises and first is not None:
            words[first].form = words[first].form[0].title() + words[first].form[1:]

    def _unseen(self, word: Lexeme) -> str:
        if word.tag not in self._inflectors or not word.key[-1:].isalpha():
            return word.key
        if penn_tag := self._penn_tags.get((word.tag, _bundle(word))):
            return english_form(word.key, penn_tag)
        return self._inflectors[word.tag].inflect(word.key, _bundle(word))


def _in_context(words: Sequence[Lexeme]) -> Iterator[tuple[Lexeme, Lexeme, Lexeme]]:
    return zip([NOBODY, *words], words, [*words[1:], NOBODY], strict=False)


def _situation(before: Lexeme, word: Lexeme, after: Lexeme) -> Situation:
    """Words are inflected from the right, so `after` has its form, and `before` not yet."""
    following, head = after.form.lower(), word.head or NOBODY
    features: list[Feature] = [
        ("lemma", word.key),
        ("relation", word.relation, word.fine_tag),
        ("vowel follows", is_word(following) and is_vowel(following[0])),
        ("letter", following[:1]),
        ("letters", following[:3]),
        ("next", following),
        ("next tag", after.tag),
        ("previous", before.key),
        ("head", head.tag, head.bundle),
    ]
    features += dict.fromkeys(("sister", s.relation, s.bundle) for s in word.sisters)
    return Situation([(word.key, word.tag, word.fine_tag, word.bundle)], features)


def _bundle(word: Lexeme) -> frozenset[str]:
    return frozenset(filter(None, (word.fine_tag, *word.bundle.split("|"))))


def _penn_tags(examples: Sequence[Inflected]) -> Iterator[tuple[frozenset[str], str]]:
    """The Penn tag under which the dictionary has the forms of a bundle of features."""
    bundles: defaultdict[frozenset[str], list[Inflected]] = defaultdict(list)
    for example in examples:
        if example.form.isalpha():
            bundles[example.features].append(example)
    for bundle, every in bundles.items():
        some = every[:50]
        hits = {t: sum(english_form(e.form, t) == e.new_form for e in some) for t in PENN_BASES}
        best = max(hits, key=hits.__getitem__)
        if hits[best] >= SETTINGS.dictionary_share * len(some):
            yield bundle, best


def _cased(form: str, lemma: str) -> str:
    """`form` with the capitals that `lemma` has, as far as the two are spelled alike."""
    if form == lemma.lower():
        return lemma
    kept = (old if old.lower() == new else new for old, new in zip(lemma, form, strict=False))
    return "".join(kept) + form[len(lemma) :]

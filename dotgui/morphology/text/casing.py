"""Gives letter case back to an output, from the input and from the habits of the corpus."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import takewhile
from operator import attrgetter

from dotgui.corpus import Tree, Word, is_word
from dotgui.morphology.english.closed_classes import CLOSED_CLASSES
from dotgui.morphology.english.dictionary import plain, possible_tags
from dotgui.morphology.english.lemmas import lemmas
from dotgui.morphology.text.tokeniser import BRACKETS

_NAME_TAGS = frozenset(("NNP", "NNPS", "PROPN"))
_PROPER = """african american arab arabic argentine asian australian austrian belgian brazilian
    british buddhist californian canadian catholic chilean chinese christian colombian cuban czech
    danish dutch egyptian english ethiopian european filipino finnish french german greek hebrew
    hindi hindu hungarian icelandic indian indonesian iranian iraqi irish islamic israeli italian
    jamaican japanese jewish kenyan korean latin lebanese mexican moroccan muslim nigerian norwegian
    pakistani persian peruvian portuguese roman romanian russian saudi scandinavian scottish soviet
    spanish swedish swiss syrian taiwanese thai turkish ukrainian victorian vietnamese welsh
    monday tuesday wednesday thursday friday saturday sunday
    january february april june july september october november december"""
_ALWAYS_CAPITAL = frozenset(_PROPER.split())

_RULE = 0.9
"""A tag with this share of capitalised words is capitalised by rule, as German nouns are."""

_Tagged = tuple[str, str]
"""A form and its tag."""


class Casing:
    """How a corpus uses capitals. It keeps one spelling for each word, and none of the trees."""

    def __init__(self, source_trees: Iterable[Tree], target_trees: Iterable[Tree]) -> None:
        source_firsts, source = _count_words(source_trees)
        target_firsts, target = _count_words(target_trees)
        self._target_spellings = _commonest_spellings(target)
        self._spellings = _commonest_spellings(source) | self._target_spellings
        words: Counter[str] = Counter()
        capitalised: Counter[str] = Counter()
        for (_, tag), spelling in self._spellings.items():
            if tag and _has_case(spelling):
                words[tag] += 1
                capitalised[tag] += _has_capital(spelling)
        self._capital_shares = {tag: capitalised[tag] / count for tag, count in words.items()}
        source_opens, target_opens = map(self._open_with_capitals, (source_firsts, target_firsts))
        self._opens_with_capital = bool(target_opens)
        self._sides_differ = {source_opens, target_opens} == {True, False}
        """If so, how the input opens says nothing of how the output does."""

    def restore(self, given: Sequence[Word], output: Sequence[Word]) -> list[str]:
        """The lower-case forms of `output`, cased to suit `given`, the input as it was typed."""
        given = [word for word in given if not word.empty]
        cased = [word.form for word in given if _has_case(word.form)]
        if not (any(map(_has_capital, cased)) or (cased and self._sides_differ)):
            return [_bracket(word.form) or word.form for word in output]
        if len(cased) > 1 and all(form.isupper() for form in cased):
            return [word.form.upper() for word in output]
        typed, opens_with_capital = self._in_mid_sentence(given)
        forms = self._spell(typed, output)
        if self._sides_differ:
            opens_with_capital = self._opens_with_capital
        first = _first_pronounced(output)
        if opens_with_capital and first is not None and forms[first].islower():
            forms[first] = _capitalise(forms[first])
        return forms

    def _open_with_capitals(self, first_words: Sequence[_Tagged]) -> bool | None:
        """Whether most sentences do. None if all open with a name or the like."""
        ordinary = [
            _has_capital(form)
            for form, tag in first_words
            if _has_case(form) and not self._owns_capital(form, tag)
        ]
        return 2 * sum(ordinary) > len(ordinary) if ordinary else None

    def _in_mid_sentence(self, given: Sequence[Word]) -> tuple[list[_Tagged], bool]:
        """The input without a capital that is due to its place; whether the output needs one."""
        typed = [(word.form, word.label) for word in given]
        first = _first_pronounced(given) or 0
        form, tag = typed[first]
        if form.islower():
            return typed, False
        repeated = typed.count((form, tag)) > 1 and form.lower() not in CLOSED_CLASSES
        if (
            not _has_case(form)
            or repeated
            or self._owns_capital(form, tag)
            or self._unlisted(form, tag)
        ):
            return typed, self._opens_with_capital
        typed[first] = (_uncapitalise(form), tag)
        return typed, True

    def _owns_capital(self, form: str, tag: str) -> bool:
        """Whether a word that opens a sentence would have a capital anywhere else."""
        if tag in _NAME_TAGS or _has_capital(form[1:].partition("-")[0]):
            return True
        lower = form.lower()
        if lower == "i":
            return not tag.startswith(("D", "ART", "ADP"))  # Italian and Swedish have an *i* too.
        if (lower, tag) in self._spellings:
            return _has_capital(self._spellings[lower, tag])
        share = self._capital_shares.get(tag, 0)
        if share >= _RULE or (share > 0.5 and lower not in CLOSED_CLASSES):
            return True
        if (lower, "") in self._spellings:
            return _has_capital(self._spellings[lower, ""])
        return not _ALWAYS_CAPITAL.isdisjoint((lower.partition("-")[0], lower.removesuffix("s")))

    def _unlisted(self, form: str, tag: str) -> bool:
        """Whether a singular noun that neither corpus nor dictionary has is likelier a name."""
        return (
            tag == "NN"
            and "NNP" in self._capital_shares
            and (form.lower(), "") not in self._spellings
            and not possible_tags(form.rpartition("-")[2])
        )

    def _spell(self, typed: list[_Tagged], output: Sequence[Word]) -> list[str]:
        """Each output word in mid-sentence. Repeated words take the input's spellings in turn."""
        unused = list(typed)
        forms = []
        for word in output:
            same = [entry for entry in unused if plain(entry[0]) == plain(word.form)]
            if same:
                entry = next((entry for entry in same if entry[1] == word.label), same[0])
                unused.remove(entry)
                forms.append(entry[0])
            else:
                forms.append("")
        return [
            form or self._new_word(word, typed, unused)
            for form, word in zip(forms, output, strict=True)
        ]

    def _new_word(self, word: Word, typed: list[_Tagged], unused: list[_Tagged]) -> str:
        """The case of a word that the output repeats, inflects or adds."""
        form, tag = word.form, word.label
        if word.empty or not _has_case(form):
            return _bracket(form) or form
        for spelling, _ in typed:
            if spelling.lower() == form:
                return spelling
        for spelling, _ in unused:
            if _has_capital(spelling) and lemmas(spelling) & lemmas(form):
                return _in_pattern(form, spelling)
        spelling = self._target_spellings.get((form, tag), "")
        if not spelling and tag not in _NAME_TAGS:
            spelling = self._target_spellings.get((form, ""), "")
        return spelling or (_capitalise(form) if self._owns_capital(form, tag) else form)


def _count_words(trees: Iterable[Tree]) -> tuple[list[_Tagged], Counter[_Tagged]]:
    """The first word of each sentence, and a count of the words after it."""
    tagged = attrgetter("form", "label")
    first_words: list[_Tagged] = []
    later: list[Word] = []
    for tree in trees:
        first = _first_pronounced(tree.words)
        if first is not None:
            first_words.append(tagged(tree.words[first]))
            later += tree.words[first + 1 :]
    return first_words, Counter(map(tagged, later))


def _commonest_spellings(counts: Counter[_Tagged]) -> dict[_Tagged, str]:
    """By lower-case form and tag. Under the tag "" stands the commonest spelling with any tag."""
    spellings = {}
    for (form, tag), _ in reversed(counts.most_common()):
        lower = form.lower()
        spellings[lower, tag] = spellings[lower, ""] = form
    return spellings


def first_word(forms: Iterable[str]) -> int | None:
    """The place of the word that starts a sentence: any before it are punctuation."""
    for place, form in enumerate(forms):
        if is_word(form) and not _bracket(form):
            return place
    return None


def _first_pronounced(words: Sequence[Word]) -> int | None:
    return first_word("" if word.empty else word.form for word in words)


def _in_pattern(form: str, model: str) -> str:
    """`form` cased like `model`, another form of its lemma: *iPhones* like *iPhone*."""
    if len(model) > 1 and model.isupper():
        return form.upper()
    pairs = zip(model, form, strict=False)
    shared = "".join(old for old, _ in takewhile(lambda pair: pair[0].lower() == pair[1], pairs))
    return shared + form[len(shared) :] if shared else _capitalise(form)


def _bracket(form: str) -> str:
    return form.upper() if form.upper() in BRACKETS else ""


def _has_case(form: str) -> bool:
    return form.lower() != form.upper() and not _bracket(form)


def _has_capital(form: str) -> bool:
    return form != form.lower()


def _capitalise(form: str) -> str:
    return form[:1].title() + form[1:]


def _uncapitalise(form: str) -> str:
    # A Turkish İ lowers to two code points, of which the dot is already part of *i*.
    return form[:1].lower()[:1] + form[1:]

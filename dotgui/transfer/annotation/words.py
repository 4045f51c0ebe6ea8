"""The tags, lemmas and features of an output's words."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from dotgui.corpus import Attributes, Word
from dotgui.parsing.dependencies.word_analysis import Lemmatiser
from dotgui.progress import Progress
from dotgui.transfer.annotation.alignment import Alignment
from dotgui.transfer.annotation.choices import Choices, Item, Values

_WHOLE = ("xpos", "morph")
_KEYED = ("feats", "misc")
"""Attributes such as ``Case=Nom|Number=Sing``, of which each key is a column."""
_TAG, _LEMMA = "tag", "lemma"
_BY_FORM = "\tby form"
"""In place of a lemma: it is not the source word's, and has to be found from the form."""


class WordLabeller:
    """Within `one_language`, what the pairs do not change is carried over from the source word."""

    def __init__(
        self,
        alignments: Sequence[Alignment],
        targets: Sequence[Sequence[Word]],
        one_language: bool,
        progress: Progress,
    ) -> None:
        self._targets = targets
        items = [item for alignment in alignments for item in _items(alignment)]
        answers = [_values(word) for words in targets for word in words]
        for item, answer in zip(items, answers, strict=True):
            if _LEMMA in answer and not (
                one_language and answer[_LEMMA] == item.source.get(_LEMMA)
            ):
                answer[_LEMMA] = _BY_FORM
        self._has_lemmas = any(_LEMMA in answer for answer in answers)
        self._choices = Choices(items, answers, one_language, progress)
        if any(answer.get(_LEMMA) == _BY_FORM for answer in answers):
            self._lemmatiser = Lemmatiser(targets)  # Now, so that the cache has it too.

    def words(self, alignment: Alignment) -> list[Word]:
        """They are numbered from 1."""
        words = []
        chosen, _ = self._choices.choose(_items(alignment))
        for number, (form, values) in enumerate(zip(alignment.forms, chosen, strict=True), 1):
            lemma = values.get(_LEMMA, _BY_FORM) if self._has_lemmas else values.get(_LEMMA, "")
            word = Word(number, values.get(_TAG, ""), form, lemma, attributes=_attributes(values))
            if lemma == _BY_FORM:
                word = replace(word, lemma=self._lemmatiser.lemma(word))
            words.append(word)
        return words

    @cached_property
    def _lemmatiser(self) -> Lemmatiser:
        return Lemmatiser(self._targets)


def has_details(word: Word) -> bool:
    """Whether it has a lemma or features."""
    return bool(_values(word).keys() - {_TAG})


def _values(word: Word) -> dict[str, str]:
    values = {_TAG: word.label, _LEMMA: word.lemma}
    for name, text in word.attributes:
        if name in _WHOLE:
            values[name] = text
        elif name in _KEYED:
            values |= {f"{name} {entry.partition('=')[0]}": entry for entry in text.split("|")}
    return {name: value for name, value in values.items() if value}


def _attributes(values: Values) -> Attributes:
    texts = {name: values.get(name, "") for name in _WHOLE}
    for name in _KEYED:
        keys = [key for key in values if key.startswith(f"{name} ")]
        # CoNLL-U wants features in alphabetical order.
        keys = sorted(keys, key=str.lower) if name == "feats" else keys
        texts[name] = "|".join(values[key] for key in keys)
    return tuple((name, text) for name, text in texts.items() if text)


def _items(alignment: Alignment) -> list[Item]:
    forms = ["", *(form.lower() for form in alignment.forms), ""]
    origins = [0, *alignment.origins, 0]
    items = []
    for place in range(1, len(forms) - 1):
        before, old, after = (alignment.source[origin] for origin in origins[place - 1 : place + 2])
        head, form = alignment.source[alignment.heads[origins[place]]], forms[place]
        tag, kept = old.label, form == old.form.lower()
        given = dict(old.attributes)
        features = (
            f"{tag} {kept}",
            f"{tag} {old.edge}",
            form,
            f"{form} {tag}",
            f"{form} {old.edge}",
            f"{old.lemma} {tag}",
            f"{tag} {kept} {given.get('xpos')} {given.get('feats')} {given.get('morph')}",
            f"{tag} {old.edge} {head.label} {head.edge}",
            f"{tag} {form[-1:]}",
            f"{tag} {form[-2:]}",
            form[-3:],
            f"{alignment.forms[place - 1][:1].isupper()} {place == 1} {form[:1].isdigit()}",
            f"{tag} {forms[place - 1]}",
            f"{tag} {forms[place + 1]}",
            f"{tag} {before.label}",
            f"{tag} {after.label} {after.edge}",
        )
        items.append(Item.of(features, _values(old)))
    return items

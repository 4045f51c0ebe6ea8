"""What comes before the parser: a word's tag, its finer tag and features, and its lemma."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from dotgui.corpus import Attributes, Word
from dotgui.encoders import Encoder
from dotgui.hashing import code
from dotgui.kernel import Ints
from dotgui.morphology.base import Morphology
from dotgui.morphology.learned.inflector import Inflected, Inflector
from dotgui.parsing.dependencies.classifier import Classifier
from dotgui.parsing.dependencies.columns import COLUMNS, Templates, columns_of, details
from dotgui.parsing.tagging.tagger import Tagger
from dotgui.progress import Progress

_ENDINGS = (1, 2, 4)
_DETAILS = Templates(
    " ".join(
        f"w.tag+{template}"
        for template in (
            *(f"end.{size}" for size in _ENDINGS),
            *(f"w.{name}" for name in ("form", "prefix", "suffix", "shape", "form<", "form>")),
            *(f"w.{name}" for name in ("form<<", "suffix<", "suffix>", "tag<", "tag>")),
            "w.tag<+w.tag<<",
            "w.tag<+end.2",
            "w.tag>+end.2",
        )
    ),
    {"w": COLUMNS, "end": tuple(map(str, _ENDINGS))},
)
_LEMMA_EXAMPLES = 3000
"""The edits are learned from so many words. The others are only looked up."""


class WordAnalyser:
    """Fills in what words lack. Each part is trained when it is first needed."""

    def __init__(
        self, sentences: Sequence[Sequence[Word]], morphology: Morphology, encoder: Encoder | None
    ) -> None:
        self._sentences, self._morphology, self._encoder = sentences, morphology, encoder
        words = [word for sentence in sentences for word in sentence]
        self._has_tags = any(word.label for word in words)
        self._has_lemmas = any(word.lemma for word in words)
        self._columns = {name for word in words for name, _ in details(word)}
        self._tagger: Tagger | None = None
        self._details: _DetailTagger | None = None
        self._lemmatiser: Lemmatiser | None = None

    def analysed(self, words: Sequence[Word], progress: Progress) -> Sequence[Word]:
        if self._has_tags and not all(word.label for word in words):
            if self._tagger is None:
                forms = [[word.form for word in sentence] for sentence in self._sentences]
                tags = [[word.label for word in sentence] for sentence in self._sentences]
                self._tagger = Tagger(forms, tags, self._morphology, self._encoder, None, progress)
            found = self._tagger.tag([word.form for word in words])
            words = [replace(w, label=w.label or tag) for w, tag in zip(words, found, strict=True)]
        # A word may well have no features, so a column is missing only if all words lack it.
        if missing := self._columns - {name for word in words for name, _ in details(word)}:
            self._details = self._details or _DetailTagger(self._sentences, progress)
            words = self._details.detailed(words, missing)
        if self._has_lemmas and not all(word.lemma for word in words):
            progress("Learning lemmas", 0, 1)
            self._lemmatiser = self._lemmatiser or Lemmatiser(self._sentences)
            words = [replace(w, lemma=w.lemma or self._lemmatiser.lemma(w)) for w in words]
        return words


class _DetailTagger:
    """Chooses among the finer tags and features that the treebank has with a word's tag."""

    def __init__(self, sentences: Sequence[Sequence[Word]], progress: Progress) -> None:
        self._options: defaultdict[str, dict[Attributes, int]] = defaultdict(dict)
        words = [word for sentence in sentences for word in sentence]
        options = [self._options[word.label] for word in words]
        classes = [o.setdefault(details(w), len(o)) for w, o in zip(words, options, strict=True)]
        self._classifier = Classifier(
            np.vstack(list(map(_detail_keys, sentences))),
            np.array(classes),
            np.array(list(map(len, options))),
            "Learning finer tags",
            progress,
        )

    def detailed(self, words: Sequence[Word], missing: set[str]) -> list[Word]:
        found = []
        for word, keys in zip(words, _detail_keys(words), strict=True):
            options, given = self._options.get(word.label) or {(): 0}, set(details(word))
            scores = self._classifier.scores(keys[None], len(options))[0]
            best = max(options, key=lambda option: (given <= set(option), scores[options[option]]))
            added = (entry for entry in best if entry[0] in missing)
            found.append(replace(word, attributes=(*added, *word.attributes)))
        return found


def _detail_keys(words: Sequence[Word]) -> Ints:
    endings = [[code(word.form[-size:].lower()) for size in _ENDINGS] for word in words]
    return _DETAILS.keys("w", columns_of(words)[1:-1]) + _DETAILS.keys("end", np.array(endings))


class Lemmatiser:
    """A known word gets its commonest lemma, and another the edit that its ending suggests."""

    def __init__(self, sentences: Sequence[Sequence[Word]]) -> None:
        words = [word for sentence in sentences for word in sentence if word.lemma]
        counts = Counter((word.form.lower(), word.label, word.lemma) for word in words)
        self._known = {(form, tag): lemma for (form, tag, lemma), _ in counts.most_common()[::-1]}
        capitals: Counter[str] = Counter()
        for word in words:
            if word.form != word.form.lower():
                capitals[word.label] += 1 if word.lemma != word.lemma.lower() else -1
        self._keeps_capitals = {tag for tag, balance in capitals.items() if balance > 0}
        # Unknown words are most like rare ones.
        rare = sorted(words, key=lambda word: counts[word.form.lower(), word.label, word.lemma])
        examples = (Inflected(w.form.lower(), _features(w), w.lemma.lower()) for w in rare)
        self._inflector = Inflector(list(dict.fromkeys(examples))[:_LEMMA_EXAMPLES])

    def lemma(self, word: Word) -> str:
        form = word.form.lower()
        if known := self._known.get((form, word.label)):
            return known
        lemma = self._inflector.inflect(form, _features(word)) or form
        if word.label not in self._keeps_capitals:
            return lemma
        typed = word.form.ljust(len(lemma))
        return "".join(a if a.lower() == b else b for a, b in zip(typed, lemma, strict=False))


def _features(word: Word) -> frozenset[str]:
    return frozenset((word.label, *(part for _, text in details(word) for part in text.split("|"))))

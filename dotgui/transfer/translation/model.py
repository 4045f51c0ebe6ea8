"""The phrase-based translator, which answers where the tree rules would mostly meet new words."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from statistics import median

from scipy.special import expit, logsumexp

from dotgui.corpus import Link, Pair, Tree, Word
from dotgui.corpus.sentences import flat_tree
from dotgui.grammar.candidates import Basis, Candidate, Derivation, Fragment
from dotgui.linking.linker import Dictionary
from dotgui.linking.shared.words import forms_of
from dotgui.loglinear import Decisions
from dotgui.morphology import Casing
from dotgui.morphology.text.casing import first_word
from dotgui.progress import Progress
from dotgui.sampling import evenly
from dotgui.transfer.translation.decoder import Search, Translation, translations
from dotgui.transfer.translation.language_model import LanguageModel
from dotgui.transfer.translation.lexicon import Aligned, Lexicon, Translations, Words, tags_of
from dotgui.transfer.translation.phrase_table import LONGEST, Phrase, PhraseTable

_FEWEST_PAIRS = 100
"""With fewer, the tree rules are quick, and the language model has too little to go by."""
_LISTED, _GUESSED, _COPIED = -0.5, -1.5, -4.0
"""What stands for each of `Phrase.evidence` where no pair has the phrase."""
_HELD_OUT, _SHORT = 40, 12
_PRIOR = (0.0, 1.0, -0.3)
"""Of the log odds that the best output is right: 1, its log share, and the input's length."""


def is_free_text(pairs: Sequence[Pair]) -> bool:
    """Whether most of many pairs, if held out, would have a source word that no other has."""
    sources = [set(forms_of(pair.source)) for pair in pairs]
    counts = Counter(word for words in sources for word in words)
    novel = sum(any(counts[word] == 1 for word in words) for words in sources)
    return len(pairs) >= _FEWEST_PAIRS and 2 * novel > len(pairs)


class Translator:
    """Learns from the word links of `pairs`, which a caller may have `aligned` already."""

    def __init__(
        self,
        pairs: Sequence[Pair],
        dictionary: Dictionary,
        progress: Progress,
        search: Search | None = None,
        aligned: Sequence[Aligned] = (),
    ) -> None:
        self._pairs, self._dictionary, self._search = pairs, dictionary, search or Search()
        aligned = aligned or list(map(Aligned.of, pairs))
        self._table = PhraseTable(aligned, progress)
        self._tag_model = LanguageModel(pair.target_tags for pair in aligned)
        tagged = Counter(b for a in aligned for b in zip(a.target, a.target_tags, strict=True))
        self._tags = {form: tag for (form, tag), _ in reversed(tagged.most_common())}
        rare = Counter(tag for (_, tag), count in tagged.items() if count == 1)
        self._rare_tag = max(rare, key=rare.__getitem__, default="")
        self._lexicon = Lexicon(pairs, dictionary, aligned)
        self._language_model = LanguageModel(pair.target for pair in aligned)
        self._calibration: Sequence[float] = _PRIOR

    def translate(self, source: Tree, progress: Progress) -> list[Translation]:
        """The best first, each with the log of its share for its score."""
        words, forms, tags = source.pronounced, forms_of(source), tags_of(source)
        phrases = {}
        for start in range(len(words)):
            for end in range(start + 1, min(start + LONGEST, len(words)) + 1):
                stretch = forms[start:end]
                listed = _phrases(self._lexicon.entries.get(stretch, {}), _LISTED, end - start)
                phrases[start, end] = [
                    *self._table.phrases(forms, tags, start, end),
                    *self._tagged(listed),
                ]
            if not phrases[start, start + 1]:
                guesses = self._unknown(words[start], start == first_word(forms))
                phrases[start, start + 1] = self._tagged(guesses)
        models = self._language_model, self._tag_model
        found = translations(len(words), phrases, *models, self._search, progress)
        total = float(logsumexp([translation.score for translation in found]))
        return [Translation(score - total, steps) for score, steps in found]

    @classmethod
    def calibrated(
        cls, pairs: Sequence[Pair], dictionary: Dictionary, progress: Progress
    ) -> "Translator":
        """One whose confidence was fitted to held-out pairs."""
        aligned = list(map(Aligned.of, pairs))
        calibration = _calibration(pairs, aligned, dictionary, progress)
        translator = cls(pairs, dictionary, progress, aligned=aligned)
        translator._calibration = calibration
        return translator

    def candidates(self, source: Tree, n: int, progress: Progress) -> list[Candidate]:
        """Their targets are words without a tree."""
        found = self.translate(source, progress)
        signs = zip(self._calibration, _signs(source, found[0]), strict=True)
        sureness = float(expit(sum(weight * value for weight, value in signs)))
        candidates = []
        for translation in found[:n]:
            pair, score = self._pair(source, translation), translation.score
            explain = partial(_derivations, pair, translation)
            confidence = sureness * math.exp(score - found[0].score)
            sentence, share = pair.target.sentence, math.exp(score)
            candidates.append(
                Candidate(
                    sentence, pair, score, share, Basis.GENERALISED, True, explain, confidence
                )
            )
        return candidates

    def _tagged(self, phrases: Sequence[Phrase]) -> list[Phrase]:
        return [
            phrase._replace(tags=tuple(self._tags.get(w, self._rare_tag) for w in phrase.words))
            for phrase in phrases
        ]

    def _unknown(self, word: Word, is_first: bool) -> list[Phrase]:
        """A word that is a name, by its capital, or that nothing is known of, stands for itself."""
        copy = _phrases({(word.form.lower(),): 1.0}, _COPIED)
        if known := self._lexicon.known(word.form, word.lemma):
            return _phrases(known, _GUESSED)
        if word.form[:1].isupper() and not is_first and not self._capitalises_nouns:
            return copy
        return _phrases(self._lexicon.guessed(word.form), _GUESSED) or copy

    @cached_property
    def _capitalises_nouns(self) -> bool:
        """Whether the source side has many more capitals than the target, as German has."""
        source, target = (
            sum(word.form[:1].isupper() for tree in trees for word in tree.pronounced[1:])
            for trees in zip(*((pair.source, pair.target) for pair in self._pairs), strict=True)
        )
        return source > 2 * target

    @cached_property
    def _casing(self) -> Casing:
        return Casing((p.source for p in self._pairs), (p.target for p in self._pairs))

    def _pair(self, source: Tree, translation: Translation) -> Pair:
        target, links, done = flat_tree(translation.words), [], 0
        for start, _, phrase, _ in translation.steps:
            links += [Link(source.pronounced[start + i].id, done + j + 1) for i, j in phrase.links]
            done += len(phrase.words)
        forms = self._casing.restore(source.pronounced, target.words)
        forms = [self._lexicon.spellings.get(form, form) for form in forms]
        return Pair("", source, flat_tree(forms), tuple(links))


def _calibration(
    pairs: Sequence[Pair], aligned: Sequence[Aligned], dictionary: Dictionary, progress: Progress
) -> Sequence[float]:
    # A long sentence is slow, and only shows again that a long translation is never exact.
    sizes = [len(pair.source) for pair in aligned]
    longest = max(median(sizes), _SHORT)
    short = [index for index, size in enumerate(sizes) if 0 < size <= longest]
    held_out = evenly(short, min(_HELD_OUT, -(-len(short) // 5)))
    known = sorted(set(range(len(pairs))).difference(held_out))
    own = [aligned[index] for index in known]
    rest = Translator([pairs[index] for index in known], dictionary, progress, aligned=own)
    decisions = Decisions()
    for pair in (pairs[index] for index in held_out):
        best = rest.translate(pair.source, progress)[0]
        right = best.words == forms_of(pair.target)
        options = [((), _signs(pair.source, best)), ((), (0.0, 0.0, 0.0))]
        decisions.add(options, [right, not right], 0)
    return decisions.fit([1.0], 1.0, _PRIOR).dense


def _phrases(found: Translations, evidence: float, size: int = 1) -> list[Phrase]:
    def links(words: Words) -> Iterator[tuple[int, int]]:
        return ((i, j) for i in range(size) for j in range(len(words)))

    # A longer output is charged for its further words, as the table's lexical weights would be.
    return [
        Phrase(words, tuple(links(words)), (own, evidence, own * len(words), evidence, 0.0))
        for words, probability in found.items()
        for own in [evidence + math.log(probability)]
    ]


def _signs(source: Tree, best: Translation) -> tuple[float, float, float]:
    return 1.0, best.score, len(source.pronounced)


def _derivations(pair: Pair, translation: Translation) -> tuple[Derivation, ...]:
    """Each phrase is a fragment, in the order of the output."""
    fragments, done = [], 0
    for start, end, phrase, _ in translation.steps:
        sides = pair.source.pronounced[start:end], pair.target.words[done:][: len(phrase.words)]
        source, target = (" ".join(word.form for word in words) for words in sides)
        old, new = (frozenset(word.id for word in words) for words in sides)
        fragments.append(Fragment(source, target, old, new, phrase.evidence[0], phrase.pair_ids))
        done += len(phrase.words)
    return (Derivation(pair, tuple(fragments), translation.score),)

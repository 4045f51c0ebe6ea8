"""Translates the words that the tree rules could only copy from one language into the other."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from dotgui.corpus import Pair, Phrase, Side, Word
from dotgui.corpus.rebuilding import fresh_ids, substituted
from dotgui.grammar.candidates import Candidate, Derivation, Fragment
from dotgui.linking.linker import Dictionary
from dotgui.linking.shared.words import forms_of
from dotgui.morphology import Typed
from dotgui.morphology.base import Morphology
from dotgui.transfer.translation.lexicon import Lexicon


class WordFiller:
    """`morphology` is that of the source side, whose lemmas a dictionary lists."""

    def __init__(
        self, pairs: Sequence[Pair], dictionary: Dictionary, morphology: Morphology
    ) -> None:
        self._lexicon, self._morphology = Lexicon(pairs, dictionary), morphology
        self._target_words = {form for pair in pairs for form in forms_of(pair.target)}

    def filled(self, candidate: Candidate, typed: Typed | None) -> Candidate:
        """`typed` is the input, if that was text."""
        given = {word.form.lower(): word for word in candidate.source_tree.words}
        copied = {w.form for w in candidate.tree.words if w.form.lower() in given}
        new = {form: own for form in copied if (own := self._translated(given[form.lower()], form))}
        if not new:
            return candidate
        pair = _filled(candidate.pair, new)
        forms = [word.form for word in pair.target.words]
        sentence = typed.write(forms) if typed else pair.target.sentence
        explain = partial(_derivations, candidate, new)
        return replace(candidate, sentence=sentence, pair=pair, explain=explain)

    def _translated(self, word: Word, copy: str) -> list[str]:
        lemmas = word.lemma, *sorted(self._morphology.lemmas(word.form))
        found = next(filter(None, (self._lexicon.known(copy, lemma) for lemma in lemmas)), None)
        if not found or copy.lower() in self._target_words or (copy.lower(),) in found:
            return []
        first, *rest = (self._lexicon.spellings.get(w, w) for w in next(iter(found)))
        return [first[:1].upper() + first[1:] if copy[:1].isupper() else first, *rest]


def _filled(pair: Pair, new: Mapping[str, Sequence[str]]) -> Pair:
    """The last word of a translation keeps the copy's id and links."""
    ids, target = fresh_ids(pair, Side.TARGET), pair.target
    runs = {}
    for word in target.words:
        *before, last = new.get(word.form, [word.form])
        runs[word.id] = [
            *(Word(next(ids), word.label, f) for f in before),
            replace(word, form=last),
        ]
    if isinstance(target.root, Word):
        target = replace(target, root=Phrase(next(ids), target.root.label, (target.root,)))
    order = [word.id for run in runs.values() for word in run]
    return replace(pair, target=substituted(target, runs, order))


def _derivations(candidate: Candidate, new: Mapping[str, Sequence[str]]) -> tuple[Derivation, ...]:
    def reworded(step: Fragment) -> Fragment:
        target = step.target
        for copy, words in new.items():
            target = target.replace(f" {copy})", f" {' '.join(words)})")
        return replace(step, target=target)

    return tuple(
        replace(old, pair=_filled(old.pair, new), fragments=tuple(map(reworded, old.fragments)))
        for old in candidate.derivations
    )

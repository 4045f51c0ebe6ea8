"""Finding the corpus pairs whose sentences are nearest to an input, to borrow their structure."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from heapq import nlargest
from itertools import chain

from dotgui.corpus import Pair, Word, is_word
from dotgui.dop.preparation.labels import unpack
from dotgui.dop.preparation.prepare import prepared_pair, prepared_tag
from dotgui.grammar.minimal_pairs import cut_trees
from dotgui.grammar.options import Options
from dotgui.model.fallback.projection import Projection, Token, project
from dotgui.morphology.base import NO_MORPHOLOGY
from dotgui.parsing.markov.unknown_words import TagCounts, UnknownWordModel
from dotgui.progress import Progress
from dotgui.transfer.rules.examples import in_lower_case

_ALIGNED = 60
"""How many sentences, of those that share most words with the input, are aligned with it."""


class Neighbours:
    """An index by word of one side of `pairs`. Only the plain model heeds capitals."""

    def __init__(
        self, pairs: Sequence[Pair], options: Options, reverse: bool, known_words: Sequence[Word]
    ) -> None:
        self._pairs, self._reverse = pairs, reverse
        self._options = options if options.plain else Options()
        self._holders: defaultdict[str, list[int]] = defaultdict(list)
        self._sizes: list[int] = []
        sentences: list[Sequence[Word]] = [[word] for word in known_words]
        for number, pair in enumerate(pairs):
            tree = pair.target if reverse else pair.source
            sentences.append(tree.pronounced)
            forms = {self._key(word.form) for word in tree.pronounced}
            self._sizes.append(len(forms))
            for form in forms:
                self._holders[form].append(number)
        self._tags: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for word in chain.from_iterable(sentences):
            self._tags[self._key(word.form)][word.label] += 1
        self._unknown_words = UnknownWordModel([TagCounts(sentences)], NO_MORPHOLOGY)

    def projections(
        self, forms: Sequence[str], n: int, progress: Progress
    ) -> list[tuple[str, Projection]]:
        """Up to `n` different structures for `forms`, nearest first, each with its pair's id."""
        keys = [self._key(form) for form in forms]
        numbers = self._sharing_most(set(keys))
        if not numbers:
            return []
        tokens = [self._token(key) for key in keys]
        found = []
        for done, number in enumerate(numbers):
            progress("Aligning", done, len(numbers))
            pair = self._pairs[number]
            read = pair.swapped() if self._reverse else pair
            source, target, partners = prepared_pair(read, self._options)[0]
            if not self._options.plain:
                source = in_lower_case(source)
                target = in_lower_case(target)
            cut = cut_trees(source, target, partners)
            # A pair that is linked only at its roots could but give the input back.
            if cut.fillers and (projection := project(cut, tokens)):
                found.append((pair.id, projection))
        nearest: list[tuple[str, Projection]] = []
        for pair_id, projection in sorted(found, key=lambda entry: entry[1].distance):
            if len(nearest) < n and all(projection.cut != other.cut for _, other in nearest):
                nearest.append((pair_id, projection))
        return nearest

    def _sharing_most(self, forms: set[str]) -> list[int]:
        """By Dice's coefficient. Punctuation counts, but some word must be in the corpus too."""
        known = sorted(form for form in forms if form in self._holders)
        if not any(map(is_word, known)):
            return []
        shared = Counter(number for form in known for number in self._holders[form])
        return nlargest(_ALIGNED, shared, lambda n: shared[n] / (len(forms) + self._sizes[n]))

    def _token(self, form: str) -> Token:
        counts: dict[str, float] = dict(self._tags.get(form, {}))
        if not counts:
            guess = self._unknown_words.guess((form.lower(), form[:1].isupper()))
            counts = dict(zip(self._unknown_words.tags, guess.tolist(), strict=True))
        total = sum(counts.values())
        tags = {tag: prepared_tag(Word(0, tag, form), self._options) for tag in counts}
        shares = {unpack(tags[tag]).seen: count / total for tag, count in counts.items()}
        return Token(form, tags[max(counts, key=counts.__getitem__)], shares)

    def _key(self, form: str) -> str:
        return form if self._options.plain else form.lower()

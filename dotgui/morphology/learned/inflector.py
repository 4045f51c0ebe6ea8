"""From a form and some features to another form: a lemma to its inflection, or back."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from functools import cache, partial
from itertools import permutations
from typing import NamedTuple

from dotgui.classifier import Case, Classifier, Feature
from dotgui.morphology.learned.edits import (
    MOVED,
    SAME,
    Edit,
    Swap,
    doublings,
    edit_between,
    is_vowel,
    likeness,
)

_TELLING = {"prefix": ("suffix takes", "suffix moves", "feature"), "stem": ("joint",), "suffix": ()}
"""The templates that mostly decide a part, and so are given a wide prior."""
_PREFIXES = 8
_STEM_LETTERS = 5
"""A stem changes in its last syllable."""
_LETTERS = 6
"""The most letters at an end of the word that a feature reads."""


class Inflected(NamedTuple):
    form: str
    features: frozenset[str]
    """What is asked for, such as ``{"V", "PST", "3", "SG"}``."""
    new_form: str


class Inflector:
    """Picks a suffix edit, then a prefix edit, then a stem edit, each given those before.

    >>> plural = frozenset({"PL"})
    >>> pairs = [("gato", "gatos"), ("flor", "flores"), ("vaso", "vasos"), ("color", "colores")]
    >>> Inflector(Inflected(a, plural, b) for a, b in pairs).inflect("motor", plural)
    'motores'
    """

    def __init__(self, examples: Iterable[Inflected]) -> None:
        counts = Counter(examples)
        self._listed = {e[:2]: e.new_form for e, _ in reversed(counts.most_common())}
        edits = [(e, edit) for e in counts if (edit := edit_between(e.form, e.new_form))]
        self._seen: dict[str, defaultdict[frozenset[str], dict[Swap, None]]] = {
            part: defaultdict(dict) for part in Edit._fields
        }
        for example, edit in edits:
            for part, swap in edit._asdict().items():
                self._seen[part][example.features][swap] = None
        # These are rivals for every word, so that the cases show where they do not belong.
        prefixes = Counter(edit.prefix for _, edit in edits)
        self._commonest_prefixes = [swap for swap, _ in prefixes.most_common(_PREFIXES)]
        self._lost = sorted({edit.suffix[0] for _, edit in edits} - {""})
        self._classifiers = {}
        for part in Edit._fields:
            cases = []
            for example, edit in edits:
                swaps, case = self._case(part, example.form, example.features, edit)
                cases.append(case._replace(right=[swap == getattr(edit, part) for swap in swaps]))
            self._classifiers[part] = Classifier(cases, partial(_variance, part))

    def inflect(self, form: str, features: Iterable[str]) -> str:
        """The form that an example gives, or else the likeliest. At worst, `form` itself."""
        features = frozenset(features)
        if (form, features) in self._listed:
            return self._listed[form, features]
        if features not in self._seen["suffix"] and (votes := self._analogies(form, features)):
            return votes.most_common(1)[0][0]
        return self._edited(form, features)

    def _analogies(self, form: str, features: frozenset[str]) -> Counter[str]:
        """Forms for features that no example has: *hablaba* : *hablabas* :: *hablara* : ?"""
        seen, votes = self._seen["suffix"], Counter[str]()
        edited = cache(partial(self._edited, form))
        for one, other in permutations(seen, 2):
            third = features - (other - one) | (one - other)
            fits = other - one <= features and features.isdisjoint(one - other)
            if fits and third in seen and third != one:
                edit = edit_between(edited(one), edited(other))
                if edit and (guess := edit.apply(edited(third))):
                    votes[guess] += 1
        return votes

    def _edited(self, form: str, features: frozenset[str]) -> str:
        edit = Edit()
        for part in ("suffix", "prefix", "stem"):
            swaps, case = self._case(part, form, features, edit)
            best = self._classifiers[part].log_probabilities(case).argmax()
            edit = edit._replace(**{part: swaps[best]})
        return (edit.apply(form) or form).strip()

    def _case(
        self, part: str, form: str, features: frozenset[str], edit: Edit
    ) -> tuple[list[Swap], Case]:
        """The choice of one part of an edit, given the parts of `edit` that are chosen earlier."""
        earlier = {"suffix": Edit(), "prefix": Edit(suffix=edit.suffix), "stem": edit}[part]
        swaps = []
        for bundle in self._bundles(part, features):
            seen = self._seen[part][bundle]
            swaps = [s for s in seen if earlier._replace(**{part: s}).apply(form) is not None]
            if not swaps and part == "suffix":
                swaps = [self._adapted(swap, form) for swap in seen]
            if swaps:
                break
        if part == "prefix":
            swaps += self._commonest_prefixes
            # A prefix that moves to the end is taken off wherever the corpus has taken it off.
            moving = (s for seen in self._seen[part].values() for s in seen if s[0])
            swaps += (s for s in moving if MOVED in edit.suffix[1] and form.startswith(s[0]))
        if part == "stem":
            stem = form[: len(form) - len(edit.suffix[0])]
            swaps += doublings(stem[-2:]) + doublings(stem[-3:])
            swaps = [swap for swap in swaps if swap[0] in stem[-_STEM_LETTERS:]]
        swaps = list(dict.fromkeys([SAME, *swaps] if part != "suffix" or not swaps else swaps))
        swaps = [s for s in swaps if s == SAME or earlier._replace(**{part: s}).apply(form)]
        options = [_classes(swap) for swap in swaps]
        if part == "stem":
            # How far from the stem's end a swap would be made, and before what kind of letters.
            places = (_shape(stem[stem.rfind(old) :][:5]) if old else "" for old, _ in swaps)
            options = [
                (*own, f"{own[-1]} at {at}") for own, at in zip(options, places, strict=True)
            ]
        return swaps, Case(list(_features(part, form, features, edit)), options)

    def _adapted(self, swap: Swap, form: str) -> Swap:
        """A new suffix for a word with another ending: in place of one that others lose, if any."""
        old, new = swap
        for cut in range(1, len(old) - 1):
            if form.endswith(old[cut:]):  # The rest was a change of the stem's last letters.
                return old[cut:], new[cut:]
        endings = (lost for lost in self._lost if form.endswith(lost) and lost != form)
        return max(
            endings, key=lambda e: (likeness(e, old), len(e)), default=form[-len(old) :]
        ), new

    def _bundles(self, part: str, features: frozenset[str]) -> Iterator[frozenset[str]]:
        """The bundles of features that the examples have, the nearest to `features` first."""
        seen = self._seen[part]
        if features in seen:
            yield features
        yield from sorted(seen, key=lambda bundle: len(bundle ^ features))


def _variance(part: str, template: Hashable, _: Hashable) -> float:
    if part == "suffix":
        return 4.0
    return 30.0 if template in _TELLING[part] else 0.5


def _classes(swap: Swap) -> tuple[Hashable, ...]:
    old, new = swap
    doubles = old and (old * 2 == new or old == new * 2)
    kind = _shape(old) if doubles else "moves" if MOVED in new else "changes"
    return swap, ("takes", old), "stays" if swap == SAME else kind


def _shape(letters: str) -> str:
    """V for a vowel, C for any other letter, and = for a letter that repeats the one before."""
    return "".join(
        "=" if letter == before else "V" if is_vowel(letter) else "C"
        for before, letter in zip(["", *letters], letters, strict=False)
    )


def _features(part: str, form: str, features: frozenset[str], edit: Edit) -> Iterator[Feature]:
    yield "bundle", features
    yield "form", form
    for feature in sorted(features):
        yield "feature", feature
        yield "feature and ending", feature, form[-2:]
    for size in range(1, min(len(form), _LETTERS) + 1):
        yield "ending", form[-size:]
        yield "beginning", form[:size]
        yield "bundle and ending", features, form[-size:]
        if part == "prefix":
            yield "bundle and beginning", features, form[:size]
    if part != "suffix":
        stem = form[: len(form) - len(edit.suffix[0])]
        yield "suffix", edit.suffix
        yield "suffix takes", edit.suffix[0][-2:]
        for size in (2, 3, 4):
            ends = _shape(edit.suffix[0][:1]), _shape(edit.suffix[1][:1])
            yield "joint", _shape(stem)[-size:], ends[1] == "V"
            yield "letters at the joint", stem[-size:], ends
        yield "suffix moves", MOVED in edit.suffix[1]

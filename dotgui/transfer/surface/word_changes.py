"""The forms that a word may take: those that a dictionary lists, and those of learned edits."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence, Set

from dotgui.classifier import Classes
from dotgui.morphology.base import NO_MORPHOLOGY, Morphology
from dotgui.morphology.learned.edits import SAME, Edit, learned_edit
from dotgui.morphology.paradigms import Paradigms
from dotgui.transfer.settings import SETTINGS
from dotgui.transfer.surface.sentence import Token

KEEPS, CHANGES = "keeps", "changes"
AGREES = "agrees"
"""The class of each form that the morphology does not rule out. The pairs say what that counts."""


class WordChanges:
    """What some (word, new form) examples teach. A dictionary's account comes before an edit."""

    def __init__(
        self, examples: Iterable[tuple[Token, str]], morphology: Morphology | None
    ) -> None:
        self._morphology = morphology or NO_MORPHOLOGY
        self.cells: Counter[str] = Counter()
        self.edits: Counter[Edit] = Counter()
        self.replacements: defaultdict[str, Counter[str]] = defaultdict(Counter)
        despite: list[Set[str]] = []
        for token, form in examples:
            if form == token.form:
                continue
            listed = self._morphology.other_forms(token.form, token.tag)
            if cells := [cell for cell in listed if listed[cell] == form]:
                self.cells.update(cells)
                # The words that a table lacks change as those that it has.
                if isinstance(morphology, Paradigms) and (edit := learned_edit(token.form, form)):
                    self.edits[edit] += 1
                continue
            self.replacements[token.form][form] += 1
            despite.append(listed.keys())
            if morphology and (edit := learned_edit(token.form, form)):
                self.edits[edit] += 1
        # An edit is for the words that the dictionary lacks, unless the pairs overrule that.
        overruled = sum(not cells.isdisjoint(self.cells) for cells in despite)
        self._edits_listed = overruled > SETTINGS.overruled * max(self.cells.values(), default=0)
        self._edits = [edit for edit, _ in self.edits.most_common(SETTINGS.edits)]
        self._known: dict[tuple[str, str, str], dict[str, Classes]] = {}

    def insertion(self, words: Sequence[str], subject: str) -> Classes:
        """The classes of some inserted words. Their first shares those of an inflected form."""
        listed = self._morphology.other_forms(words[0], "")
        cells = (("form", cell) for cell in listed if listed[cell] == words[0])
        own = ("inserts", words), *(("has", *word) for word in enumerate(words))
        return *own, *cells, *self._fit(words[0], "", subject)

    def options(self, token: Token, subject: str = "") -> dict[str, Classes]:
        """Each form that `token` may take, its own first, with the changes that lead there.

        `subject` is the agreement of the noun phrase that it may have to agree with.
        """
        key = token.form, token.tag, subject
        if key not in self._known:
            found: defaultdict[str, list[Hashable]] = defaultdict(list)
            for cell, form in self._morphology.other_forms(*key[:2]).items():
                if cell in self.cells:
                    found[form].append(("form", cell))
            for edit in self._edits if self._edits_listed or not found else ():
                if edited := edit.apply(token.form):
                    found[edited] += (part for part in edit._asdict().items() if part[1] != SAME)
                    found[edited].append(("prefixed", edit.prefix != SAME))
            for form in self.replacements.get(token.form, ()):
                found[form] = found[form] or [("word", form)]
            own = found.pop(token.form, ())
            changed = {form: (CHANGES, *dict.fromkeys(ways)) for form, ways in found.items()}
            # Only to agree is no change: the word keeps its lemma and its tense.
            kept = dict.fromkeys((token.form, self._morphology.agreeing(*key)), (KEEPS, *own))
            self._known[key] = {
                form: (*classes, *self._fit(form, token.tag, subject))
                for form, classes in {**kept, **changed, **kept}.items()
            }
        return self._known[key]

    def _fit(self, form: str, tag: str, subject: str) -> Classes:
        return (AGREES,) if self._morphology.agreeing(form, tag, subject) == form else ()

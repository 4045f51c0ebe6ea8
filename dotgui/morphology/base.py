"""What the models may know of the words of one side of a corpus."""

from collections.abc import Mapping
from typing import NamedTuple

from dotgui.corpus import Node, Word
from dotgui.morphology.learned.edits import Edit, learned_edit


class Inflection(NamedTuple):
    """A change of form that can apply to any word, such as that from *plays* to *play*.

    The tags are the corpus's own. The classes are Penn tags, whatever the corpus uses; or a
    pronoun's cases, NOM and ACC; or the two sides of a learned `edit`, such as ``*`` and ``op*``.
    """

    tag: str
    new_tag: str
    form_class: str
    new_class: str
    edit: Edit | None = None

    @property
    def is_case(self) -> bool:
        """Whether the change follows from where a word stands, and not from any other word."""
        return {self.form_class, self.new_class} == {"NOM", "ACC"}


class Morphology:
    """Knows no language: a word is its own lemma, and has no other forms. Subclasses know more.

    Whatever a morphology does not know is learned from the pairs, as edits of the spelling.
    """

    def lemma(self, form: str, tag: str) -> str:
        return form

    def lemmas(self, form: str) -> frozenset[str]:
        """Every lemma that `form` can have. Two forms of one word have one in common."""
        return frozenset((form,))

    def possible_tags(self, form: str) -> frozenset[str]:
        """The tags that a dictionary lists for `form`; none if it is not listed."""
        return frozenset()

    def word_class(self, form: str) -> frozenset[str]:
        """What is known of a word's class, in any terms. Words with equal values behave alike."""
        return self.possible_tags(form)

    def other_forms(self, form: str, tag: str) -> Mapping[str, str]:
        """The forms of the same word, each under a name for the change, such as ``SG→PL``."""
        return {}

    def change_between(self, word: Word, new: Word) -> Inflection | None:
        """What leads from one form of a word to another. None for two different words."""
        if edit := learned_edit(word.form, new.form):
            return Inflection(word.label, new.label, *edit.patterns, edit)
        return None

    def agreement(self, node: Node) -> str:
        """The person and number of a noun phrase; empty for any other node, or in doubt."""
        return ""

    def agreeing(self, form: str, tag: str, agreement: str) -> str:
        """`form` as it would be with such a subject. `tag` is that of its place, if known."""
        return form


NO_MORPHOLOGY = Morphology()

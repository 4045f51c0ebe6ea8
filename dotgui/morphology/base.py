"""What the models may know of the words of one side of a corpus."""

from collections.abc import Mapping

from dotgui.corpus import Node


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

    def agreement(self, node: Node) -> str:
        """The person and number of a noun phrase; empty for any other node, or in doubt."""
        return ""


NO_MORPHOLOGY = Morphology()

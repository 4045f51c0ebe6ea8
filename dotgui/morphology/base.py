"""What the models may know of the words of one side of a corpus."""

from dotgui.corpus import Node


class Morphology:
    """Knows no language: a word is its own lemma, and never changes. Subclasses know more."""

    def lemma(self, form: str, tag: str) -> str:
        return form

    def possible_tags(self, form: str) -> frozenset[str]:
        """The tags that a dictionary lists for `form`; none if it is not listed."""
        return frozenset()

    def agreement(self, node: Node) -> str:
        """The person and number of a noun phrase; empty for any other node, or in doubt."""
        return ""


NO_MORPHOLOGY = Morphology()

"""What a drawing shows besides the trees' shapes and the links."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Details:
    attributes: tuple[str, ...] = ()
    """The names of what stands under each word, such as "lemma" and "feats"."""
    edge_labels: bool = True
    """Those of phrase-structure trees. A dependency tree always shows its relations."""
    secondary_edges: bool = True
    grammar_layer: bool = False
    """Whether the links that the grammar cannot use are greyed and crossed."""
    copying: bool = True
    """Whether the grammar can use a word twice, as the plain model cannot."""
    editor_marks: bool = True
    """Whether origins, doubt, linked nodes and differing words are marked."""
    turned_relations: bool = False
    """Whether a relation is written along an arc that runs down the page, which saves width."""


USUAL_DETAILS = Details()

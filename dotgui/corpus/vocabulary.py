"""The labels and attribute values that a treebank uses: for completion, and to catch slips."""

from collections import defaultdict
from collections.abc import Iterable
from difflib import get_close_matches

from dotgui.corpus.pair import Corpus, Side
from dotgui.corpus.tree import Node, Phrase, Tree

LIST_FIELDS = ("feats", "misc")
"""These hold items such as ``Case=Nom``, with a bar between each two."""
_OPEN_FIELDS = ("form", "lemma")
_BOOKKEEPING = ("id", "head", "deps", "phead")
_MOST_VALUES_OF_A_CLOSED_KEY = 80


def is_annotation(name: str) -> bool:
    """Whether an attribute says something of its node. A name with # only records a file's form."""
    return "#" not in name and name not in _BOOKKEEPING


def attribute_names(trees: Iterable[Tree]) -> list[str]:
    names = (name for tree in trees for word in tree.words for name, _ in word.attributes)
    return list(filter(is_annotation, dict.fromkeys(names)))


def items_of(field: str, value: str) -> list[str]:
    return [item for item in (value.split("|") if field in LIST_FIELDS else [value]) if item]


class Vocabulary:
    """By the fields of `label_edits`. The labels of words and of phrases are told apart."""

    def __init__(self, trees: Iterable[Tree]) -> None:
        found: set[tuple[str, str]] = set()
        of_words: set[tuple[str, str]] = set()
        for tree in trees:
            for node in tree.nodes.values():
                (found if isinstance(node, Phrase) else of_words).update(node.attributes)
                found.add(("edge", node.edge))
                found.add((_key(node, "label"), node.label))
        self._values: defaultdict[str, set[str]] = defaultdict(set)
        self._word_attributes = {name for name, _ in of_words}
        for field, value in found | of_words:
            self._values[field].update(items_of(field, value))

    @property
    def attributes(self) -> list[str]:
        """The names of the words' attributes."""
        return sorted(filter(is_annotation, self._word_attributes))

    def values(self, node: Node, field: str) -> list[str]:
        return sorted(self._values[_key(node, field)])

    def warning(self, node: Node, field: str, value: str) -> str:
        """What there is to say against a value, or "" if the treebank has had it."""
        known = self._values[_key(node, field)]
        for item in items_of(field, value) if field not in _OPEN_FIELDS else ():
            if item not in known and not _has_open_key(item, known):
                near = get_close_matches(item, sorted(known), 1)
                guess = f" Did you mean “{near[0]}”?" if near else ""
                return f"This side of the corpus has never had “{item}”.{guess}"
        return ""


def vocabulary_of(corpus: Corpus, side: Side) -> Vocabulary:
    lone = (unpaired.tree for unpaired in corpus.unpaired if unpaired.side is side)
    return Vocabulary([*(pair.tree(side) for pair in corpus), *lone])


def _key(node: Node, field: str) -> str:
    return "phrase#label" if field == "label" and isinstance(node, Phrase) else field


def _has_open_key(item: str, known: Iterable[str]) -> bool:
    """A key with very many values, such as a transliteration, may well take another."""
    key, sign, _ = item.partition("=")
    return (
        bool(sign) and sum(k.startswith(key + sign) for k in known) > _MOST_VALUES_OF_A_CLOSED_KEY
    )

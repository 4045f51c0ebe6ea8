"""Immutable syntax trees: phrase structure, discontinuous or not, and dependencies."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

Attributes = tuple[tuple[str, str], ...]
"""Named values that a file gave and an export needs back, in the file's order."""


@dataclass(frozen=True, slots=True)
class Word:
    """A token together with its tag, which is `label`.

    ``(NP Mary)`` is a word labelled NP. A bare word among sisters, as in ``(NP the cat)``, has
    the label "".
    """

    id: int
    label: str
    form: str
    lemma: str = ""
    edge: str = ""
    """The grammatical function: an edge label, or the relation to `head`."""
    head: int | None = None
    """In a dependency tree, the id of the governing word; None for a root."""
    empty: bool = False
    """True for a trace or other element that is not pronounced."""
    attributes: Attributes = ()


@dataclass(frozen=True, slots=True)
class Phrase:
    """An inner node. Its children stand in the order of their first words."""

    id: int
    label: str
    children: tuple[Node, ...]
    edge: str = ""
    attributes: Attributes = ()


Node = Word | Phrase


@dataclass(frozen=True, slots=True)
class SecondaryEdge:
    """A second parent of a node, as in TIGER's coordinations."""

    parent: int
    child: int
    label: str


@dataclass(frozen=True, slots=True)
class Multiword:
    """One written token that stands for several words, such as German *zum*."""

    words: tuple[int, ...]
    form: str
    attributes: Attributes = ()


def walk(node: Node) -> Iterator[Node]:
    """Yield `node` and everything below it, parents first, left to right."""
    stack = [node]
    while stack:
        node = stack.pop()
        yield node
        if isinstance(node, Phrase):
            stack.extend(reversed(node.children))


def leaves(node: Node) -> tuple[Word, ...]:
    """The words below `node` in bracket order, which crossing branches set apart from speech."""
    if isinstance(node, Word):
        return (node,)
    words, stack = [], [iter(node.children)]
    while stack:
        for child in stack[-1]:
            if isinstance(child, Phrase):
                stack.append(iter(child.children))
                break
            words.append(child)
        else:
            stack.pop()
    return tuple(words)


@dataclass(frozen=True)
class Tree:
    """One analysed sentence. Node ids are unique within it and survive edits."""

    root: Node
    order: tuple[int, ...] = ()
    """The word ids in surface order. Left empty unless branches cross."""
    dependency: bool = False
    """True if the phrases are only projections of the words' heads: see `dependency_tree`."""
    id: str = ""
    secondary_edges: tuple[SecondaryEdge, ...] = ()
    multiwords: tuple[Multiword, ...] = ()
    comments: tuple[str, ...] = ()
    attributes: Attributes = ()

    @cached_property
    def nodes(self) -> Mapping[int, Node]:
        """Every node by its id, parents first."""
        return {node.id: node for node in walk(self.root)}

    @cached_property
    def parents(self) -> Mapping[int, Phrase]:
        """The parent of every node but the root, by the child's id."""
        return {
            child.id: node
            for node in self.nodes.values()
            if isinstance(node, Phrase)
            for child in node.children
        }

    @cached_property
    def words(self) -> tuple[Word, ...]:
        """The words in surface order, traces included."""
        words = leaves(self.root)
        if not self.order:
            return words
        by_id = {word.id: word for word in words}
        return tuple(by_id[word_id] for word_id in self.order)

    @cached_property
    def pronounced(self) -> tuple[Word, ...]:
        """The words in surface order, without traces."""
        spoken = [word for word in self.words if not word.empty]
        return self.words if len(spoken) == len(self.words) else tuple(spoken)

    @cached_property
    def covers(self) -> Mapping[int, int]:
        """For each node id, a bit set: bit *i* says that the node covers `words[i]`."""
        covers = {word.id: 1 << position for position, word in enumerate(self.words)}
        for node in reversed(list(self.nodes.values())):
            if isinstance(node, Phrase):
                covers[node.id] = sum(covers[child.id] for child in node.children)
        return covers

    @cached_property
    def _descent(self) -> Mapping[int, tuple[int, int]]:
        """For each node id, its own place in `nodes` and that of its last descendant."""
        descent: dict[int, tuple[int, int]] = {}
        for place, node in reversed(list(enumerate(self.nodes.values()))):
            last = descent[node.children[-1].id][1] if isinstance(node, Phrase) else place
            descent[node.id] = (place, last)
        return descent

    @cached_property
    def sentence(self) -> str:
        """The pronounced words, with a space between each two."""
        return " ".join(word.form for word in self.pronounced)

    def words_under(self, node_id: int) -> tuple[Word, ...]:
        """The words that a node covers, in surface order."""
        cover = self.covers[node_id]
        return tuple(word for position, word in enumerate(self.words) if cover >> position & 1)

    def dominates(self, upper: int, lower: int) -> bool:
        """Whether node `upper` is a proper ancestor of node `lower`."""
        first, last = self._descent[upper]
        return first < self._descent[lower][0] <= last


def is_word(form: str) -> bool:
    """Whether a token has a letter or a digit, and so is no punctuation or symbol."""
    return form.isalnum() or any(map(str.isalnum, form))

"""Lists what two annotations of a pair disagree on, in steps that can be settled one by one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from hashlib import blake2s

from dotgui.comparison.counterparts import Counterparts
from dotgui.comparison.links import LinkMatch, type_of
from dotgui.comparison.measures import same_head
from dotgui.corpus import Ends, Phrase, Side, Tree, Word

_MOST_WORDS = 4


class Kind(StrEnum):
    MY_LINK = "link only mine"
    THEIR_LINK = "link only theirs"
    LINK_TYPE = "link type"
    MY_PHRASE = "phrase only mine"
    THEIR_PHRASE = "phrase only theirs"
    LABEL = "label"
    ATTACHMENT = "attachment"
    TREE = "whole tree"


@dataclass(frozen=True, slots=True)
class Difference:
    kind: Kind
    subject: str
    """The link or node, in words."""
    mine: str
    theirs: str
    """What each annotation says of the subject, or "" if it lacks it."""
    position: tuple[int, ...]
    """The covers of the nodes, which tell apart subjects that read alike."""
    link: LinkMatch | None = None
    side: Side = Side.SOURCE
    my_node: int | None = None
    their_node: int | None = None

    @property
    def ends(self) -> Ends | None:
        return self.link.ends if self.link else None

    @property
    def can_be_taken(self) -> bool:
        """False for their link to a node that my tree lacks."""
        return self.link is None or self.link.ends is not None

    @property
    def key(self) -> str:
        """Names the difference without node ids, so that it is known again in any file."""
        facts = self.kind, self.side, self.subject, self.mine, self.theirs, *map(hex, self.position)
        return blake2s("\n".join(facts).encode(errors="replace"), digest_size=5).hexdigest()


def link_differences(
    links: Sequence[LinkMatch], source: Counterparts, target: Counterparts
) -> list[Difference]:
    """In the order of their first source words."""
    found = []
    for match in links:
        mine, theirs = (type_of(link) if link else "" for link in (match.mine, match.theirs))
        if mine == theirs:
            continue
        nodes = match.nodes(source, target)
        kind = Kind.LINK_TYPE if mine and theirs else Kind.MY_LINK if mine else Kind.THEIR_LINK
        subject = " ↔ ".join(_name(*node) for node in nodes)
        covers = tuple(tree.covers[node] for tree, node in nodes)
        found.append(Difference(kind, subject, mine, theirs, covers, match))
    return sorted(found, key=lambda d: (d.position[0] & -d.position[0], d.position))


def tree_differences(trees: Counterparts, side: Side) -> Iterator[Difference]:
    """Trees over other tokens, or of another kind, can only be taken whole."""
    mine, theirs = trees.mine, trees.theirs
    if not trees.same_words or mine.dependency != theirs.dependency:
        yield Difference(Kind.TREE, f"{side} tree", _whole(mine), _whole(theirs), (), side=side)
        return

    def at(kind: Kind, ids: tuple[int | None, int | None], *readings: str) -> Difference:
        tree, node = next((t, i) for t, i in zip((mine, theirs), ids, strict=True) if i is not None)
        covers = (tree.covers[node],)
        return Difference(
            kind, _name(tree, node), readings[0], readings[1], covers, None, side, *ids
        )

    for other in theirs.nodes.values():
        if mine.dependency and isinstance(other, Phrase):
            continue
        if other.id not in trees.ids:
            yield at(Kind.THEIR_PHRASE, (None, other.id), "", other.label)
            continue
        node = mine.nodes[trees.ids[other.id]]
        if node.label != other.label:
            yield at(Kind.LABEL, (node.id, other.id), node.label, other.label)
        if not (mine.dependency and isinstance(node, Word) and isinstance(other, Word)):
            continue
        if node.edge != other.edge or not same_head(trees, node, other):
            readings = _attachment(mine, node), _attachment(theirs, other)
            yield at(Kind.ATTACHMENT, (node.id, other.id), *readings)
    matched = set(trees.ids.values())
    for node in mine.nodes.values():
        if not mine.dependency and node.id not in matched:
            yield at(Kind.MY_PHRASE, (node.id, None), node.label, "")


def _name(tree: Tree, node_id: int) -> str:
    node, forms = tree.nodes[node_id], [word.form for word in tree.words_under(node_id)]
    if len(forms) > _MOST_WORDS:
        forms = [*forms[:2], "…", forms[-1]]
    return node.form if isinstance(node, Word) else f"{node.label} [{' '.join(forms)}]"


def _attachment(tree: Tree, word: Word) -> str:
    if word.head is None:
        return f"{word.edge or 'root'} of the sentence"
    number = tree.covers[word.head].bit_length()
    return f"{word.edge or 'dependent'} of “{_name(tree, word.head)}” (word {number})"


def _whole(tree: Tree) -> str:
    words = " ".join(word.form for word in tree.words)
    return f"{'dependencies' if tree.dependency else 'phrases'} over “{words}”"

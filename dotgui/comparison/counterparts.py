"""Finds the nodes of two analyses of a sentence that stand for each other, whatever their ids."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from difflib import SequenceMatcher

from dotgui.corpus import Phrase, Tree


@dataclass(frozen=True, slots=True)
class Counterparts:
    mine: Tree
    theirs: Tree
    ids: Mapping[int, int]
    """The id of my node by that of theirs. It is one-to-one."""

    @property
    def same_words(self) -> bool:
        """Whether the tokens are the same, traces included."""
        mine, theirs = ([(w.form, w.empty) for w in t.words] for t in (self.mine, self.theirs))
        return mine == theirs


def match_nodes(mine: Tree, theirs: Tree) -> Counterparts:
    """Words match in order, phrases by the words they cover, and projections by their heads."""
    ids = _match_words(mine, theirs)
    if mine.dependency and theirs.dependency:
        projections = {-t: -m for t, m in ids.items() if -t in theirs.nodes and -m in mine.nodes}
        return Counterparts(mine, theirs, ids | projections | {theirs.root.id: mine.root.id})
    my_chains = _chains(mine, {m: m for m in ids.values()})
    for cover, chain in _chains(theirs, ids).items():
        ids |= _match_chain(my_chains.get(cover, []), chain)
    return Counterparts(mine, theirs, ids)


def _match_words(mine: Tree, theirs: Tree) -> dict[int, int]:
    ids: dict[int, int] = {}
    for empty in (False, True):
        my_words, their_words = ([w for w in t.words if w.empty == empty] for t in (mine, theirs))
        forms = [word.form for word in my_words], [word.form for word in their_words]
        runs = SequenceMatcher(None, *forms, autojunk=False).get_opcodes()
        for _, start, end, their_start, their_end in runs:
            # A run of the same length is either equal or respelled.
            if end - start == their_end - their_start:
                run = zip(my_words[start:end], their_words[their_start:their_end], strict=True)
                ids.update((other.id, word.id) for word, other in run)
    return ids


def _chains(tree: Tree, names: Mapping[int, int]) -> dict[frozenset[int], list[Phrase]]:
    """The phrases over each set of matched words, lowest first. Traces count only when alone."""
    chains: defaultdict[frozenset[int], list[Phrase]] = defaultdict(list)
    for node in reversed(list(tree.nodes.values())):
        if isinstance(node, Phrase):
            words = [word for word in tree.words_under(node.id) if word.id in names]
            if telling := [word for word in words if not word.empty] or words:
                chains[frozenset(names[word.id] for word in telling)].append(node)
    return chains


def _match_chain(mine: list[Phrase], theirs: list[Phrase]) -> dict[int, int]:
    """In a unary chain, equal labels match first, and the rest from the bottom up."""
    ids, free = {}, list(mine)
    for node in theirs:
        if partner := next((other for other in free if other.label == node.label), None):
            ids[node.id] = partner.id
            free = [other for other in free if other is not partner]
    rest = [node for node in theirs if node.id not in ids]
    return ids | {node.id: partner.id for node, partner in zip(rest, free, strict=False)}

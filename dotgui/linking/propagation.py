"""Carries a correction over to the other pairs that have the same configuration.

A link's configuration is, at each end, the node's label, its mother's label, its sisters' labels
and its place among them, together with how the words at the two ends differ.
"""

from collections import Counter
from collections.abc import Hashable

from dotgui.corpus import Corpus, Ends, Node, Origin, Pair, Status, Tree, Word, leaves
from dotgui.corpus.link_edits import add_link, link_throughout, remove_links
from dotgui.corpus.proposals import Correction, Proposal
from dotgui.corpus.selection import select_links
from dotgui.linking.word_matching import word_keys
from dotgui.progress import Progress, silent


def propose(corpus: Corpus, correction: Correction, progress: Progress = silent) -> list[Proposal]:
    """The other pairs that `correction` would change without going against a user's decision.

    To accept or exclude a pair is such a decision.
    """
    proposals = []
    for done, pair in enumerate(corpus):
        progress("Looking for similar pairs", done, len(corpus))
        if pair.id != correction.pair.id and pair.status not in (Status.ACCEPTED, Status.EXCLUDED):
            after = _corrected(pair, correction)
            if after != pair and _respects(pair, after):
                proposals.append(Proposal(pair, after))
    return proposals


def _corrected(pair: Pair, correction: Correction) -> Pair:
    model, added = correction.pair, correction.added
    if added is None:
        alike = {ends for removed in correction.removed for ends in _alike(model, removed, pair)}
        doomed = [link.ends for link in pair.links if link.ends in alike]
        return remove_links(pair, doomed) if doomed else pair
    only_retyped = not correction.removed and any(k.ends == added.ends for k in model.links)
    for ends in _unrivalled(_alike(model, added.ends, pair)):
        present = next((link for link in pair.links if link.ends == ends), None)
        if correction.throughout:
            linked = link_throughout(pair, *ends)
            if {link.ends for link in linked.links} != {link.ends for link in pair.links}:
                pair = linked
        elif only_retyped:
            if present and present.type != added.type:
                pair = add_link(pair, *ends, added.type)
        else:
            replaced = [
                link.ends
                for link in pair.links
                for old in correction.removed
                if link.ends != ends
                and (link.source == ends[0] or link.target == ends[1])
                and _settings(pair, link.ends) == _settings(model, old)
            ]
            if replaced or present is None or ends in select_links(pair).left_out:
                pair = add_link(remove_links(pair, replaced), *ends, added.type)
    return pair


def _respects(before: Pair, after: Pair) -> bool:
    """Whether the user's links stay as they were and as usable, and removed ones stay away."""
    decided = {link for link in before.links if link.origin is Origin.USER}
    if not (decided <= set(after.links) and before.removed <= after.removed):
        return False
    if not decided:
        return True
    lost = select_links(after).left_out.keys() - select_links(before).left_out.keys()
    return not any(link.ends in lost for link in decided)


def _alike(model: Pair, ends: Ends, pair: Pair) -> list[Ends]:
    """The node pairs of `pair` that have the configuration of `ends` in `model`."""
    sources = _set_alike(model.source, ends[0], pair.source)
    targets = _set_alike(model.target, ends[1], pair.target) if sources else []
    if not targets:
        return []
    wanted = _difference(model.source.nodes[ends[0]], model.target.nodes[ends[1]])
    return [(s.id, t.id) for s in sources for t in targets if _difference(s, t) == wanted]


def _unrivalled(matches: list[Ends]) -> list[Ends]:
    """Where a node has two matches, the configuration does not say which is meant."""
    sources, targets = Counter(s for s, _ in matches), Counter(t for _, t in matches)
    return [(s, t) for s, t in matches if sources[s] == targets[t] == 1]


def _set_alike(model: Tree, node_id: int, tree: Tree) -> list[Node]:
    label, setting = model.nodes[node_id].label, _setting(model, node_id)
    return [n for n in tree.nodes.values() if n.label == label and _setting(tree, n.id) == setting]


def _settings(pair: Pair, ends: Ends) -> Hashable:
    return _setting(pair.source, ends[0]), _setting(pair.target, ends[1])


def _setting(tree: Tree, node_id: int) -> Hashable:
    mother = tree.parents.get(node_id)
    if mother is None:
        return tree.root.label
    return mother.label, tuple((child.label, child.id == node_id) for child in mother.children)


def _difference(source: Node, target: Node) -> Hashable:
    """For two words, whether they share a form or a lemma, or else which words they are.

    For phrases, the tags of the words that each has and the other lacks.
    """
    if isinstance(source, Word) and isinstance(target, Word):
        forms = source.form.casefold(), target.form.casefold()
        if forms[0] == forms[1]:
            return "same form"
        return forms if word_keys(source).isdisjoint(word_keys(target)) else "same lemma"
    return _tags_missing(source, target), _tags_missing(target, source)


def _tags_missing(node: Node, other: Node) -> tuple[str, ...]:
    forms = {word.form.casefold() for word in leaves(other)}
    return tuple(word.label for word in leaves(node) if word.form.casefold() not in forms)

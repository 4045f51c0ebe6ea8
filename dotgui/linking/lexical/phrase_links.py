"""Phrase links for the grammar's own copy of a pair that has word links only."""

import operator
from collections import Counter
from dataclasses import replace

from dotgui.corpus import Corpus, Origin, Pair
from dotgui.corpus.lengths import LINKING
from dotgui.linking.draft import Draft
from dotgui.linking.existing_links import lacks_phrase_links
from dotgui.progress import Progress, silent


def with_phrase_links(pair: Pair) -> Pair:
    """The pair as the grammar should see it: itself, unless it has word links only.

    The user's links stand. Other word links only vote for phrase links, so that one stray link
    cannot make a single rule of the whole sentence. They stay if they fit and are one-to-one: a
    word with two partners is better learned together with both, inside a rule.
    """
    if not (lacks_phrase_links(pair) and LINKING.admits(pair)):
        return pair
    # Imported here, so that other corpora do without numpy.
    from dotgui.linking.lexical.linker import link_phrases
    from dotgui.linking.lexical.yields import Yields, link_matrix

    own = tuple(link for link in pair.links if link.origin is Origin.USER)
    # A tree keeps the indexes that are made of it, and a large corpus has no room for them all.
    trees = replace(pair.source), replace(pair.target)
    draft = Draft(replace(pair, source=trees[0], target=trees[1], links=own))
    source, target = map(Yields, trees)
    link_phrases(draft, link_matrix(pair, source, target), source, target)
    derived = tuple(draft.added)
    sources, targets = (Counter(link.ends[side] for link in pair.links) for side in (0, 1))
    fitting = tuple(
        link
        for link in pair.links
        if sources[link.source] == targets[link.target] == 1
        and draft.link(trees[0].nodes[link.source], trees[1].nodes[link.target], 1)
    )
    return replace(pair, links=own + fitting + derived)


class Deriver:
    """Applies `with_phrase_links` to a corpus, and after an edit only to the pairs that changed."""

    def __init__(self) -> None:
        self._known: dict[str, tuple[Pair, Pair]] = {}

    def __call__(self, corpus: Corpus, progress: Progress = silent) -> Corpus:
        pairs = []
        for done, pair in enumerate(corpus):
            given, derived = self._known.get(pair.id, (None, pair))
            if given is not pair:
                derived = with_phrase_links(pair)
                self._known[pair.id] = pair, derived
                if derived is not pair:
                    progress("Deriving phrase links", done, len(corpus))
            pairs.append(derived)
        same = all(map(operator.is_, pairs, corpus))
        return corpus if same else replace(corpus, pairs=tuple(pairs))

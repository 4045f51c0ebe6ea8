"""Trees for a corpus of sentences that have none, keeping the tokens and links that it has."""

from dataclasses import replace

from dotgui.corpus import Corpus, Pair, Side, Tree
from dotgui.corpus.lengths import INDUCTION
from dotgui.corpus.sentences import flat_tree, lacks_trees
from dotgui.grammar.options import Options
from dotgui.induction.from_options import Inducer, inducer
from dotgui.induction.pairs import Sentence
from dotgui.linking.lexical.phrase_links import with_phrase_links
from dotgui.morphology import read_text
from dotgui.progress import Progress, silent


def with_trees(
    corpus: Corpus,
    progress: Progress = silent,
    *,
    keep_tokens: bool = False,
    induce: Inducer | None = None,
) -> Corpus:
    """The corpus with trees by `induce`, if it has none. An over-long pair stays as it is.

    Links count on their tokens, so a corpus that has any keeps its tokens in any case.
    """
    if not lacks_trees(corpus):
        return corpus
    keep_tokens = keep_tokens or _has_links(corpus)
    due = INDUCTION.within(corpus if keep_tokens else tokenised(corpus))
    ids = {pair.id for pair in due}

    def sentence(tree: Tree) -> Sentence:
        return tuple(word.form for word in tree.pronounced) if keep_tokens else tree.sentence

    pairs = [pair for pair in corpus if pair.id in ids]
    sentences = [(sentence(pair.source), sentence(pair.target)) for pair in pairs]
    if not sentences:
        return corpus
    made = (induce or inducer(Options(), (), progress))(sentences)
    new = {old.id: _in_place_of(old, pair) for old, pair in zip(pairs, made, strict=True)}
    return replace(corpus, pairs=tuple(new.get(pair.id, pair) for pair in corpus))


def tokenised(corpus: Corpus) -> Corpus:
    """Sentences without trees or links, with the tokens that `with_trees` would give them."""
    if not lacks_trees(corpus) or _has_links(corpus):
        return corpus

    def cut(tree: Tree) -> Tree:
        if len(tree.words) > INDUCTION.words:
            return tree
        return replace(tree, root=flat_tree(read_text(tree.sentence, ()).words or ["_"]).root)

    pairs = (replace(pair, source=cut(pair.source), target=cut(pair.target)) for pair in corpus)
    return replace(corpus, pairs=tuple(pairs))


def _has_links(corpus: Corpus) -> bool:
    return any(pair.links or pair.removed for pair in corpus)


def _in_place_of(old: Pair, made: Pair) -> Pair:
    """The old pair with the new trees. Its own word links, if any, replace the new links."""
    source, target = (
        replace(made.tree(side), id=old.tree(side).id, attributes=old.tree(side).attributes)
        for side in Side
    )
    if not (old.links or old.removed):
        return replace(old, source=source, target=target, links=made.links)
    left, right = (
        {before.root.id: after.root.id}
        | {a.id: b.id for a, b in zip(before.pronounced, after.pronounced, strict=True)}
        for before, after in ((old.source, source), (old.target, target))
    )
    links = tuple(
        replace(link, source=left[link.source], target=right[link.target])
        for link in old.links
        if link.source in left and link.target in right
    )
    removed = frozenset((left[s], right[t]) for s, t in old.removed if s in left and t in right)
    return with_phrase_links(
        replace(old, source=source, target=target, links=links, removed=removed)
    )

"""A linked corpus from plain sentence pairs."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count
from warnings import warn

from dotgui.corpus import Corpus, Pair, Side, Tree
from dotgui.corpus.dependency_edits import as_dependencies
from dotgui.induction.abl import check_choices, induce_trees
from dotgui.induction.bracketing import bracket_pairs
from dotgui.induction.runs import Words
from dotgui.linking import link_pair
from dotgui.linking.implicit import saved_linker
from dotgui.morphology import read_text
from dotgui.morphology.english.morphology import ENGLISH
from dotgui.parsing.failures import NoParse
from dotgui.parsing.markov.best_parse import TextParser
from dotgui.progress import Notify, Progress, silent


def induce_corpus(
    sentence_pairs: Sequence[tuple[str, str]],
    *,
    known: Corpus | None = None,
    background: Sequence[Tree] = (),
    alignment: str = "default",
    selection: str = "branch",
    depth: int = 0,
    seed: int = 0,
    progress: Progress = silent,
    notify: Notify = warn,
) -> Corpus:
    """The typed sentence pairs with trees and links, unreviewed, in their order.

    The trees of `known` and `background` parse what they can, and the rest is induced. The result
    holds the new pairs only, under ids that `known` lacks. The other arguments are those of
    `induce_trees`. Raises ValueError for an empty sentence or a bad choice.
    """
    check_choices(alignment, selection, depth)
    known = Corpus() if known is None else known
    texts = [
        (" ".join(source.split()), " ".join(target.split())) for source, target in sentence_pairs
    ]
    for number, both in enumerate(texts, 1):
        for side, text in zip(Side, both, strict=True):
            if not text:
                raise ValueError(f"The {side} sentence of pair {number} is empty.")

    def propose(sentences: Sequence[Words]) -> Sequence[Tree]:
        return induce_trees(
            sentences,
            alignment=alignment,
            selection=selection,
            depth=depth,
            seed=seed,
            progress=progress,
            notify=notify,
        )

    sources = _parse([text for text, _ in texts], Side.SOURCE, known, background, progress)
    targets = _parse([text for _, text in texts], Side.TARGET, known, background, progress)
    induced = []
    if not all((*sources, *targets)):
        words = [(_tokens(source), _tokens(target)) for source, target in texts]
        induced = bracket_pairs(words, propose, progress)
    taken = {pair.id for pair in known}
    ids = (str(number) for number in count(len(known) + 1) if str(number) not in taken)
    pairs = [
        Pair(next(ids), source or induced[n][0], target or induced[n][1])
        for n, (source, target) in enumerate(zip(sources, targets, strict=True))
    ]
    linker = saved_linker(replace(known, pairs=(*known, *pairs)), progress)
    for done, pair in enumerate(pairs):
        progress("Linking", done, len(pairs))
        pairs[done] = link_pair(pair, linker)
    return Corpus(tuple(pairs), known.source_name, known.target_name)


def _tokens(text: str) -> Words:
    return read_text(text, ()).words or (text,)


def _parse(
    texts: Sequence[str], side: Side, known: Corpus, background: Sequence[Tree], progress: Progress
) -> list[Tree | None]:
    """The tree of each text by the trees at hand, or None where they give none."""
    own = [pair.tree(side) for pair in known if pair.teaches]
    trees = own or background
    if not (trees and texts):
        return [None] * len(texts)
    parser = TextParser(trees, background if own else (), ENGLISH, progress)
    dependency = 2 * sum(tree.dependency for tree in trees) > len(trees)
    parsed: list[Tree | None] = []
    for text in texts:
        progress(f"Parsing the {side} sentences", len(parsed), len(texts))
        try:
            tree = parser.parse(text, silent)
        except NoParse:
            parsed.append(None)
        else:
            parsed.append(as_dependencies(tree) if dependency else tree)
    return parsed

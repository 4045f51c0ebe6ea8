"""A linked corpus from plain sentence pairs."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, count
from warnings import warn

from dotgui.corpus import Corpus, Pair, Side, Tree
from dotgui.induction.abl import check_choices, induce_trees
from dotgui.induction.bracketing import bracket_pairs
from dotgui.induction.parsed_pairs import parse_together, projected
from dotgui.induction.relabelling import Relabeller, is_induced
from dotgui.induction.runs import Words, align_pairs, in_lower_case, same_runs
from dotgui.induction.sides import SideParser
from dotgui.induction.trial import Trees, induced_serve_better
from dotgui.linking import link_pair
from dotgui.linking.implicit import saved_linker
from dotgui.progress import Notify, Progress, silent
from dotgui.threads import Threads

Sentence = str | Words
"""Text as it was typed, or tokens that become the tree's words as they are."""

_MOST_KNOWN = 500
"""So many of the latest known pairs are induced again together with the new ones."""


def induce_corpus(
    sentence_pairs: Sequence[tuple[Sentence, Sentence]],
    *,
    known: Corpus | None = None,
    background: Sequence[Tree] = (),
    alignment: str = "default",
    selection: str = "branch",
    depth: int = 0,
    seed: int = 0,
    progress: Progress = silent,
    notify: Notify = warn,
    parse_english: bool | None = None,
    encoder: str = "",
    parsers: tuple[str, str] = ("", ""),
) -> Corpus:
    """The sentence pairs with trees and links, unreviewed, in their order.

    The trees of `known` and `background` parse what they can. Without any, English is parsed by
    the trees that ship with dotgui if `parse_english` says so, or by default unless induced trees
    do better on held-out pairs or one of `induce_trees`' choices is made. The rest is induced. The
    result holds the new pairs only, under ids that `known` lacks. Raises ValueError for an empty
    sentence or a bad choice.
    """
    check_choices(alignment, selection, depth)
    if parse_english is None and (alignment, selection, depth) != ("default", "branch", 0):
        parse_english = False
    known = Corpus() if known is None else known
    for number, both in enumerate(sentence_pairs, 1):
        for side, text in zip(Side, both, strict=True):
            if not (text.strip() if isinstance(text, str) else text):
                raise ValueError(f"The {side} sentence of pair {number} is empty.")

    def induce(sentences: Sequence[tuple[Words, Words]], notify: Notify = notify) -> Trees:
        propose = partial(
            induce_trees,
            alignment=alignment,
            selection=selection,
            depth=depth,
            seed=seed,
            progress=progress,
            notify=notify,
        )
        return bracket_pairs(sentences, propose, progress)

    teaching = [pair for pair in known if pair.teaches]
    sides = [
        SideParser([pair.tree(side) for pair in teaching], background, texts, parse_english, name)
        for side, name, texts in zip(Side, parsers, zip(*sentence_pairs, strict=True), strict=False)
    ]
    words = [(sides[0].tokens(one), sides[1].tokens(other)) for one, other in sentence_pairs]
    trees = _trees(words, sides, partial(_among_known, teaching, induce), encoder, progress)
    on_trial = parse_english is None and not (teaching or background or any(parsers))
    if on_trial and any(side.english for side in sides):
        quietly = partial(induce, notify=lambda _: None)
        trees = induce(words) if induced_serve_better(words, trees, quietly, progress) else trees

    taken = {pair.id for pair in known}
    ids = (str(number) for number in count(len(known) + 1) if str(number) not in taken)
    pairs = [Pair(next(ids), source, target) for source, target in trees]
    linker = saved_linker(replace(known, pairs=(*known, *pairs)), progress)
    for done, pair in enumerate(pairs):
        progress("Linking", done, len(pairs))
        pairs[done] = link_pair(pair, linker)
    return Corpus(tuple(pairs), known.source_name, known.target_name)


def _trees(
    words: Sequence[tuple[Words, Words]],
    sides: Sequence[SideParser],
    induce: Callable[[Sequence[tuple[Words, Words]]], Trees],
    encoder: str,
    progress: Progress,
) -> Trees:
    """Parses, and induced trees where there is none."""
    parsers = [side.parser(encoder, progress) for side in sides]
    parsed: list[tuple[Tree | None, Tree | None]] = []
    arcs = [side.dependency_trees(encoder, progress) for side in sides]
    are_alike = bool(words) and sides[0].is_like(sides[1])

    def parse(both: tuple[Words, Words], _: Progress) -> tuple[Tree | None, Tree | None]:
        return parse_together(parsers, *both, same_runs(*both) if are_alike else ())

    with Threads(progress) as threads:
        for phrases, first, second in zip(threads.map(parse, words), *arcs, strict=True):
            progress("Parsing the sentences", len(parsed), len(words))
            parsed.append((first or phrases[0], second or phrases[1]))
    induced = [] if all(chain(*parsed)) else list(induce(words))
    if any(parsers) and not all(parsers) and not any(side.dependency for side in sides):
        induced = _with_projections(words, parsed, induced, progress)
    return [
        (
            sides[0].known_tree(words[n][0]) or source or induced[n][0],
            sides[1].known_tree(words[n][1]) or target or induced[n][1],
        )
        for n, (source, target) in enumerate(parsed)
    ]


def _with_projections(
    words: Sequence[tuple[Words, Words]],
    parsed: Sequence[tuple[Tree | None, Tree | None]],
    induced: Trees,
    progress: Progress,
) -> list[tuple[Tree, Tree]]:
    """A side that has no parser takes its phrases from the other side's parses."""
    aligned = align_pairs([(in_lower_case(s), in_lower_case(t)) for s, t in words], progress)
    made = []
    for pair, both, (source, target), (first, second) in zip(
        aligned, words, parsed, induced, strict=True
    ):
        if source:
            second = projected(source, pair, both[1], [word.label for word in second.words])
        elif target:
            first = projected(target, pair.swapped(), both[0], [word.label for word in first.words])
        made.append((first, second))
    return made


def _among_known(
    known: Sequence[Pair],
    induce: Callable[[Sequence[tuple[Words, Words]]], Trees],
    words: Sequence[tuple[Words, Words]],
) -> Trees:
    """Induced trees for `words`, with the evidence and the labels of known induced pairs."""
    earlier = [(pair.source, pair.target) for pair in known[-_MOST_KNOWN:]]
    earlier = [both for both in earlier if is_induced(both[:1]) or is_induced(both[1:])]
    if not earlier:
        return induce(words)
    trees = induce([*((_forms(source), _forms(target)) for source, target in earlier), *words])
    versions = zip(chain(*earlier), chain(*trees), strict=False)
    relabel = Relabeller((old, new) for old, new in versions if is_induced([old]))
    return [(relabel(source), relabel(target)) for source, target in trees[len(earlier) :]]


def _forms(tree: Tree) -> Words:
    return tuple(word.form for word in tree.words)

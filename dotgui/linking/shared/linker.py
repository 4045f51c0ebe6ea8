"""The linker of van Cranenburgh and Winter's report on DOP for transformations.

It links the largest subtree that both sides share and repeats that, then matches the remaining
words by lemma, and goes on upward to the phrases that hold the same links. Beyond the report, it
links words by spelling and co-occurrence, and a repeated word to each of its copies.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import partial

from dotgui.corpus import Ends, Link, Pair, Phrase, Tree, Word
from dotgui.corpus.lengths import LINKING
from dotgui.linking.draft import Draft
from dotgui.linking.shared.context import Context, Sentence
from dotgui.linking.shared.phrases import link_upward
from dotgui.linking.shared.tie_breaking import choose, pairings
from dotgui.linking.shared.words import WordLinker, forms_of
from dotgui.linking.word_matching import is_punctuation
from dotgui.morphology import lemmas
from dotgui.morphology.language import language_of, morphology_of

# Together these count for less than one agreeing neighbour. So a word goes to its other
# inflection in the same place, and not to its double that was inserted elsewhere.
_SAME_FORM = 1.0
_SAME_TAG = 0.5
_UNLIKE, _COPY = 0.7, 0.5
"""The confidence of a link by spelling or co-occurrence, and of one to a word's second copy."""
_PAIRS_READ = 500


def shared_linker(pairs: Sequence[Pair], language: str = "") -> Callable[[Pair], list[Link]]:
    """The linker that has learned from `pairs` which words replace each other or are repeated."""
    read = [pair for pair in pairs[:: len(pairs) // _PAIRS_READ + 1] if LINKING.admits(pair)]
    morphology = morphology_of(language_of((pair.source for pair in read), language))
    forms = ((forms_of(pair.source), forms_of(pair.target)) for pair in read)
    return partial(shared_links, words=WordLinker(forms, morphology))


def shared_links(pair: Pair, words: WordLinker | None = None) -> list[Link]:
    """The links that `pair` lacks between the material that its two trees share."""
    words = words or WordLinker((), morphology_of(language_of([pair.source])))
    draft = Draft(pair)
    context = Context(draft, words.morphology)
    aligned = _aligned_words(pair, words)
    # These go first, or a word would go to its own spelling where that is another word's form.
    for source, target in aligned:
        if context.keys(source).isdisjoint(context.keys(target)):
            draft.link(source, target, _UNLIKE)
    _link_subtrees(draft, context)
    _link_words(draft, context, marks=False)
    link_upward(draft, context)
    # Punctuation comes last, or a comma that is attached one level higher on one side would
    # keep the phrases around it apart.
    if _link_words(draft, context, marks=True):
        link_upward(draft, context)
    repeated = Counter(source.id for source, _ in aligned)
    copies = [
        Link(source.id, target.id, confidence=_COPY)
        for source, target in aligned
        if repeated[source.id] > 1 and target.id not in draft.linked_targets
    ]
    return draft.added + copies


def _aligned_words(pair: Pair, words: WordLinker) -> list[tuple[Word, Word]]:
    if not LINKING.admits(pair):
        return []
    links = words.align_pair(pair, pair.links)
    sources, targets = pair.source.pronounced, pair.target.pronounced
    return [(sources[i], targets[j]) for j, i in sorted(links.items())]


def _link_subtrees(draft: Draft, context: Context) -> None:
    """Link shared phrases throughout, the largest first. Single words wait for `_link_words`."""
    shapes: dict[Hashable, int] = {}
    sources = _phrases_by_shape(draft.source, context.source, shapes)
    targets = _phrases_by_shape(draft.target, context.target, shapes)
    for shape in sorted(sources.keys() & targets.keys(), reverse=True):
        free_sources = [node for node in sources[shape] if node.id not in draft.linked_sources]
        free_targets = [node for node in targets[shape] if node.id not in draft.linked_targets]
        scores = {
            (source.id, target.id): bonus + context.score(source, target)
            for source, target, bonus in pairings(free_sources, free_targets)
            if draft.allows(source, target)
        }
        if not scores:
            continue
        for (source_id, target_id), sureness in choose(scores).items():
            due = [(draft.source.nodes[source_id], draft.target.nodes[target_id])]
            while due:
                source, target = due.pop()
                draft.link(source, target, sureness)
                below = context.source.children(source), context.target.children(target)
                due.extend(zip(*below, strict=True))


def _phrases_by_shape(
    tree: Tree, sentence: Sentence, shapes: dict[Hashable, int]
) -> dict[tuple[int, int], list[Phrase]]:
    """The phrases of a tree from left to right, under (number of words, number of the shape).

    Subtrees that differ only in letter case and traces have one shape. A shape gets a higher
    number than its parts, so the keys sort every subtree after those inside it.
    """
    numbers: dict[int, int] = {}
    phrases: defaultdict[tuple[int, int], list[Phrase]] = defaultdict(list)
    for node in reversed(list(tree.nodes.values())):
        if node.id not in sentence.spans:
            continue
        if isinstance(node, Word):
            numbers[node.id] = shapes.setdefault((node.label, node.form.lower()), len(shapes))
        else:
            parts = tuple(numbers[child.id] for child in sentence.children(node))
            numbers[node.id] = shapes.setdefault((node.label, parts), len(shapes))
            phrases[sentence.width(node), numbers[node.id]].append(node)
    return {shape: nodes[::-1] for shape, nodes in phrases.items()}


def _link_words(draft: Draft, context: Context, *, marks: bool) -> bool:
    """Link the free words, or punctuation marks, that share a form or lemma. True if any do.

    Words without a rival go first, so that they are context for the others.
    """
    before = len(draft.added)
    while True:
        scores: dict[Ends, float] = {}
        likeness: dict[Ends, float] = {}
        for source, target, bonus in _matches(draft, context, marks):
            ends = source.id, target.id
            likeness[ends] = _likeness(source, target)
            scores[ends] = bonus + likeness[ends] + context.score(source, target)
        if not scores:
            return len(draft.added) > before
        chosen = choose(scores)
        unrivalled = {ends: sureness for ends, sureness in chosen.items() if sureness == 1}
        for ends, sureness in (unrivalled or chosen).items():
            confidence = sureness * (0.85 + 0.1 * likeness[ends])
            draft.link(draft.source.nodes[ends[0]], draft.target.nodes[ends[1]], confidence)


def _matches(draft: Draft, context: Context, marks: bool) -> Iterator[tuple[Word, Word, float]]:
    sources = _free_words(context.source, context, draft.linked_sources, marks)
    targets = _free_words(context.target, context, draft.linked_targets, marks)
    for key in sorted(sources.keys() & targets.keys()):
        for source, target, bonus in pairings(sources[key], targets[key]):
            # Two marks in unrelated places are not one mark: one was dropped, another inserted.
            if draft.allows(source, target) and (not marks or context.neighbours(source, target)):
                yield source, target, bonus


def _free_words(
    sentence: Sentence, context: Context, linked: set[int], marks: bool
) -> dict[str, list[Word]]:
    words = defaultdict(list)
    for word in sentence.words:
        if word.id not in linked and _is_mark(word) == marks:
            for key in context.keys(word):
                words[key].append(word)
    return words


def _likeness(source: Word, target: Word) -> float:
    same_form = source.form.lower() == target.form.lower()
    return _SAME_FORM * same_form + _SAME_TAG * (source.label == target.label)


def _is_mark(word: Word) -> bool:
    # By its lemmas, since a bracket may be spelled out in letters.
    return any(map(is_punctuation, lemmas(word.form)))

"""Compares a model's answer for one pair with the pair's other side."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from rapidfuzz.distance import Levenshtein

from dotgui.corpus import Pair, Tree
from dotgui.evaluation.tree_scores import Overlap, tree_scores
from dotgui.grammar.candidates import Result
from dotgui.morphology.english.lemmatised_match import same_when_lemmatised

TOP = 5
BLEU_ORDERS = (1, 2, 3, 4)


@dataclass(frozen=True)
class Outcome:
    """What became of one test pair. Tokens keep their case here; the comparisons ignore it."""

    index: int
    """The pair's place in the corpus or test set, from 0."""
    pair_id: str
    input: tuple[str, ...]
    expected: tuple[str, ...]
    output: tuple[str, ...] | None
    """None if there was no candidate."""
    problem: str | None
    exact: bool
    lemmatised: bool
    in_top: bool
    edit_distance: int
    shared_ngrams: tuple[int, ...]
    """For each of `BLEU_ORDERS`, how many of the output's n-grams are expected."""
    ngrams: tuple[int, ...]
    trees: Mapping[str, Overlap] = field(default_factory=dict, hash=False)
    """How far the best candidate's tree is the expected one, by measure."""


def score_pair(index: int, pair: Pair, result: Result) -> Outcome:
    """The outcome of `result`, which answers the source of `pair`."""
    # nltk takes a second to import.
    from nltk.translate.bleu_score import modified_precision

    outputs = [_tokens(candidate.tree) for candidate in result[:TOP]]
    lowered = [[token.lower() for token in output] for output in outputs]
    best = lowered[0] if lowered else []
    expected = [token.lower() for token in _tokens(pair.target)]
    tagged = [(word.form, word.label) for word in pair.target.pronounced]
    precisions = [modified_precision([expected], best, order) for order in BLEU_ORDERS]
    by_tree = _changes_only_the_tree(pair)
    scores = [tree_scores(c.tree, pair.target) for c in result[: TOP if by_tree else 1]]
    hits = [output == expected for output in lowered]
    if by_tree:
        hits = [hit and _are_whole(own) for hit, own in zip(hits, scores, strict=True)]
    return Outcome(
        index=index,
        pair_id=pair.id,
        input=_tokens(pair.source),
        expected=_tokens(pair.target),
        output=outputs[0] if outputs else None,
        problem=result.problem,
        exact=any(hits[:1]),
        lemmatised=bool(outputs) and same_when_lemmatised(best, tagged),
        in_top=any(hits),
        edit_distance=Levenshtein.distance(expected, best),
        shared_ngrams=tuple(precision.numerator for precision in precisions),
        ngrams=tuple(precision.denominator for precision in precisions),
        trees=scores[0] if scores else tree_scores(None, pair.target),
    )


def _changes_only_the_tree(pair: Pair) -> bool:
    """If so, the right words alone do not make an output exact."""
    if pair.source.sentence.lower() != pair.target.sentence.lower():
        return False
    return pair.target.dependency or not _are_whole(tree_scores(pair.source, pair.target))


def _are_whole(scores: Mapping[str, Overlap]) -> bool:
    return all(shared == given == expected for shared, given, expected in scores.values())


def _tokens(tree: Tree) -> tuple[str, ...]:
    return tuple(word.form for word in tree.pronounced)

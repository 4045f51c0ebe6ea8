"""Compares a model's answer for one pair with the pair's other side."""

from dataclasses import dataclass

from dotgui.corpus import Pair, Tree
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


def score_pair(index: int, pair: Pair, result: Result) -> Outcome:
    """The outcome of `result`, which answers the source of `pair`."""
    # nltk takes a second to import.
    from nltk.metrics.distance import edit_distance
    from nltk.translate.bleu_score import modified_precision

    outputs = [_tokens(candidate.tree) for candidate in result[:TOP]]
    lowered = [[token.lower() for token in output] for output in outputs]
    best = lowered[0] if lowered else []
    expected = [token.lower() for token in _tokens(pair.target)]
    tagged = [(word.form, word.label) for word in pair.target.pronounced]
    precisions = [modified_precision([expected], best, order) for order in BLEU_ORDERS]
    return Outcome(
        index=index,
        pair_id=pair.id,
        input=_tokens(pair.source),
        expected=_tokens(pair.target),
        output=outputs[0] if outputs else None,
        problem=result.problem,
        exact=expected in lowered[:1],
        lemmatised=bool(outputs) and same_when_lemmatised(best, tagged),
        in_top=expected in lowered,
        edit_distance=edit_distance(expected, best),
        shared_ngrams=tuple(precision.numerator for precision in precisions),
        ngrams=tuple(precision.denominator for precision in precisions),
    )


def _tokens(tree: Tree) -> tuple[str, ...]:
    return tuple(word.form for word in tree.pronounced)

"""Lets written rules stand beside the learned ones, as ARGENT's stand beside MAGENTA's.

The two are mixed as P = w · P(written) + (1 − w) · P(learned). Let a be how often the written rules
are right on the corpus's own pairs, and c the confidence of the best learned candidate that differs
from theirs. At most one of the two is right, so the odds of w are a(1 − c) to c(1 − a).
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from dotgui.corpus import Corpus, Pair, Side, Tree
from dotgui.formats.penn.brackets import format_tree
from dotgui.grammar.candidates import Basis, Candidate, Derivation, Fragment, Result
from dotgui.morphology.text.typed_text import read_text
from dotgui.parsing.failures import NoParse
from dotgui.query.errors import QueryError
from dotgui.query.rewriting.rewriter import Rewriter
from dotgui.query.search import head_table

Parse = Callable[[str], Tree]

_PAIRS_TRIED = 200


class WrittenRules:
    """The rules in the text `rules` that lead one way, and what `corpus` says of them."""

    def __init__(self, rules: str, corpus: Corpus, reverse: bool = False) -> None:
        self._rules, self._corpus, self._reverse = rules, corpus, reverse
        self._pairs = [pair.swapped() if reverse else pair for pair in corpus if pair.teaches]

    def transform(self, given: str | Tree, parse: Parse) -> Result:
        """Their one candidate. A sentence gets its tree from `parse`, and keeps its spacing."""
        try:
            if not self._rewriter.rules:
                return Result(problem="No written rule leads in this direction.")
            pair = self._rewriter.pair_from(parse(given) if isinstance(given, str) else given)
        except NoParse as failure:
            return Result(problem=str(failure))
        except QueryError as error:
            return Result(problem=f"The written rules cannot be used: {error}.")
        if pair is None:
            return Result(problem="No written rule applies.")
        sentence = pair.target.sentence
        if isinstance(given, str):
            typed = read_text(given, {word.form.lower() for word in pair.source.words})
            sentence = typed.write([word.form for word in pair.target.pronounced])
        return Result((_candidate(sentence, pair),))

    def beside(self, written: Result, learned: Result, n: int) -> Result:
        """The `n` best of both. A sentence that both give counts as written.

        For an input that the corpus has, the user's own pair stays first.
        """
        if not written:
            return learned or Result(problem=f"{learned.problem} {written.problem}")
        if not learned:
            return Result((replace(written[0], confidence=self.accuracy),))
        (own,) = written
        same = [other for other in learned if _tokens(other.tree) == _tokens(own.tree)]
        rivals = [other for other in learned if other not in same]
        weight = 0.0 if _tokens(own.source_tree) in self._inputs else self._weight(rivals)
        share = weight + (1 - weight) * sum(other.share for other in same)
        confidence = max([weight * self.accuracy, *(other.confidence or 0.0 for other in same)])
        mixed = [replace(own, share=share, confidence=confidence)]
        mixed += (replace(rival, share=(1 - weight) * rival.share) for rival in rivals)
        return Result(tuple(sorted(mixed, key=lambda candidate: -candidate.share)[:n]))

    def _weight(self, rivals: Sequence[Candidate]) -> float:
        """The plain model gives no confidence, which leaves the odds those of `accuracy`."""
        chances = (0.5 if rival.confidence is None else rival.confidence for rival in rivals)
        right, rival = self.accuracy, max(chances, default=0.0)
        return right * (1 - rival) / (right * (1 - rival) + rival * (1 - right))

    @cached_property
    def accuracy(self) -> float:
        """The share of the pairs that they apply to which they get right, by Laplace's rule."""
        right = applied = 0
        for pair in self._pairs[:: len(self._pairs) // _PAIRS_TRIED + 1]:
            with suppress(QueryError):
                if made := self._rewriter.pair_from(pair.source):
                    right += _tokens(made.target) == _tokens(pair.target)
                    applied += 1
        return (right + 1) / (applied + 2)

    @cached_property
    def _rewriter(self) -> Rewriter:
        treebanks = {Side.SOURCE: [pair.target for pair in self._pairs]}
        heads = head_table(self._corpus)
        return Rewriter(self._rules, reverse=self._reverse, heads=heads, treebanks=treebanks)

    @cached_property
    def _inputs(self) -> set[Sequence[str]]:
        return {_tokens(pair.source) for pair in self._pairs}


def _candidate(sentence: str, pair: Pair) -> Candidate:
    """Its derivation has one step, the whole pair, which no pair of the corpus taught."""

    def explain() -> tuple[Derivation, ...]:
        source, target = pair.source, pair.target
        nodes = frozenset(source.nodes), frozenset(target.nodes)
        step = Fragment(format_tree(source), format_tree(target), *nodes, 0.0, ())
        return (Derivation(pair, (step,), 0.0),)

    return Candidate(
        sentence=sentence,
        pair=pair,
        log_probability=0.0,
        share=1.0,
        basis=Basis.WRITTEN,
        lower_bound=False,
        explain=explain,
    )


def _tokens(tree: Tree) -> tuple[str, ...]:
    return tuple(word.form.lower() for word in tree.pronounced)

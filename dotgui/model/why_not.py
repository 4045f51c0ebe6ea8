"""Why a sentence that the user expects is not the first candidate."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from dotgui.corpus import Pair, Tree
from dotgui.corpus.pair_edits import append_pair
from dotgui.corpus.sentences import flat_tree
from dotgui.corpus.surface import continuous
from dotgui.formats.penn.brackets import format_tree
from dotgui.grammar.candidates import Basis, Candidate, Fragment
from dotgui.model.model import Model
from dotgui.model.new_pair import draft_pair
from dotgui.model.reasons.surface import first_loss
from dotgui.model.reasons.wording import as_typed
from dotgui.model.rule_listing import RuleKind, learned_rules
from dotgui.morphology import read_text
from dotgui.parsing.failures import NoParse, check_length
from dotgui.progress import Progress, silent
from dotgui.transfer.surface.training import analysis_of

_CANDIDATES = 200
_NAMED = 3
_PRUNED = (
    "The corpus has each rule that it takes, but they do not fit the likeliest parses of the "
    "input, or are too unlikely together."
)


@dataclass(frozen=True, slots=True)
class WhyNot:
    rank: int | None
    """From 1. None if no candidate has these words."""
    candidates: int
    reason: str

    def __str__(self) -> str:
        if self.rank == 1:
            return f"It is the first candidate. {self.reason}".strip()
        if self.rank:
            return f"It is number {self.rank} of {self.candidates}. {self.reason}"
        return f"It is not among the candidates. {self.reason}"


def why_not(
    model: Model,
    given: str | Tree,
    expected: str,
    *,
    reverse: bool = False,
    progress: Progress = silent,
) -> WhyNot:
    """The rank of `expected` for `given`, and the first choice that it lost or what it lacks."""
    result = model.transform(given, reverse=reverse, n=_CANDIDATES, progress=progress)
    pairs = [pair.swapped() if reverse else pair for pair in model.corpus if pair.teaches]
    vocabulary = {word.form.lower() for pair in pairs for word in pair.target.words}

    def read(text: str) -> tuple[str, ...]:
        return tuple(word.lower() for word in read_text(text, vocabulary).words)

    words = read(expected)
    try:
        check_length(len(words))
        check_length(len(given.words if isinstance(given, Tree) else read(given)))
    except NoParse as failure:
        return WhyNot(None, len(result), str(failure))
    same = [c for c in result if c.sentence.split() == expected.split()]
    same += (c for c in result if read(c.sentence) == words)
    own = same[0] if same else None
    rank = result.index(own) + 1 if own else None
    if own and rank == 1:
        differs = own.sentence.split() != expected.split()
        note = f"Only its capitals or spacing differ: “{own.sentence}”" if differs else ""
        return WhyNot(1, len(result), note)
    reason = _overruled(model, result[0]) if result else ""
    if result and not reason:
        reason = _under_surface_rules(model, given, result[0], own, words, reverse, progress)
    if not reason and own:
        reason = _under_tree_rules(result[0], own)
    if not reason:
        lacks = _lacking(model, given, expected, reverse, progress)
        reason = lacks or result.problem or _PRUNED
    return WhyNot(rank, len(result), reason)


def _overruled(model: Model, best: Candidate) -> str:
    if best.basis is Basis.WRITTEN:
        return f"The written rules give “{best.sentence}”, and they come first here."
    numbers = (n for n, pair in enumerate(model.corpus, 1) if pair.id == best.pair.id)
    if best.pair.id and not model.options.plain and (number := next(numbers, None)):
        return f"Pair {number} has this very input with another result, and a pair comes first."
    return ""


def _under_surface_rules(
    model: Model,
    given: str | Tree,
    best: Candidate,
    own: Candidate | None,
    words: Sequence[str],
    reverse: bool,
    progress: Progress,
) -> str:
    """Empty where the model has none, or where the tree rules explain the loss better."""
    direction, has_tree = model.transfer_model(reverse, progress), isinstance(given, Tree)
    arbiter = direction.train(progress).arbiter if direction else None
    surface = arbiter.surface_model(has_tree, progress) if arbiter else None
    if not (arbiter and arbiter.surface and surface):
        return ""
    source = continuous(best.source_tree)
    forms = [word.form for word in source.words]
    sentence = arbiter.surface.sentence(forms, source.root if has_tree else None)
    pair = Pair("", flat_tree(sentence.forms), flat_tree(words))
    loss = as_typed(first_loss(surface, sentence, analysis_of(pair, arbiter.surface.linker)))
    if not loss:
        return (
            f"The surface rules put it first, but the tree rules give “{best.sentence}”, "
            f"and that weighed more. {_under_tree_rules(best, own) if own else ''}"
        ).strip()
    made = [output.words for output in surface.outputs(sentence)]
    if own is None or tuple(words) in made:
        return loss
    if tuple(word.form.lower() for word in best.tree.words) in made[:1]:
        return f"Only the tree rules make it, and the surface rules weighed more. {loss}"
    return ""


def _under_tree_rules(best: Candidate, own: Candidate) -> str:
    """The first difference between two derivations, from the parse down."""
    theirs, ours = best.derivation, own.derivation
    parses = [format_tree(derivation.pair.source) for derivation in (theirs, ours)]
    if parses[0] != parses[1]:
        return f"It lost at the parse of the input: {parses[0]} beat {parses[1]}."
    for winner, loser in zip(theirs.fragments, ours.fragments, strict=False):
        if (winner.source, winner.target) != (loser.source, loser.target):
            return f"It lost at the choice of a rule: {_step(winner)} beat {_step(loser)}."
    return "It has the same rules as the first candidate, whose words were found likelier."


def _step(fragment: Fragment) -> str:
    return f"{fragment.source} → {fragment.target}"


def _lacking(
    model: Model, given: str | Tree, expected: str, reverse: bool, progress: Progress
) -> str:
    """The tree rules that the two sentences would teach as a pair, and that no other pair does."""
    texts = [format_tree(given) if isinstance(given, Tree) else given, expected]
    with suppress(ValueError):
        source, target = texts[::-1] if reverse else texts
        pair = draft_pair(model, source, target, progress).pair
        settings = model.options.to_settings(model.corpus.settings)
        corpus = append_pair(replace(model.corpus, settings=settings), pair)
        new = [
            f"{rule.source} → {rule.target}"
            for rule in learned_rules(corpus, reverse=reverse, progress=progress)
            if rule.pair_ids == (corpus[-1].id,)
            and rule.kind not in (RuleKind.SURFACE, RuleKind.WORD_CHANGE)
        ]
        if new:
            more = f"; and {len(new) - _NAMED} more" if new[_NAMED:] else ""
            subject = "Rules are" if new[1:] else "A rule is"
            return f"{subject} missing: {'; '.join(sorted(new, key=len)[:_NAMED])}{more}."
    return ""

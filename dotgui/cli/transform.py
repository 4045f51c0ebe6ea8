"""Transform sentences or trees: those on standard input, one a line, or those of a file."""

from __future__ import annotations

import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import dotgui
from dotgui import Candidate, Corpus, Options, Pair, Ranking, Result, Tree
from dotgui.cli.batches import answer_all
from dotgui.cli.console import Exit, progress_line, warn
from dotgui.cli.corpus_input import read_pairs
from dotgui.cli.counts import add_jobs_option, at_least
from dotgui.cli.dictionary import add_dictionary_option, with_dictionary
from dotgui.cli.model_options import add_model_options, chosen_options
from dotgui.cli.output import add_format_options, refuse_inputs, write_output
from dotgui.cli.transform_input import Entry, entries
from dotgui.corpus import Side, Unpaired
from dotgui.formats import output_format
from dotgui.formats.text.files import write_texts
from dotgui.parallel import process_count
from dotgui.parsing.given import head_positions, unparsed
from dotgui.progress import Progress, silent

if TYPE_CHECKING:
    from dotgui.model.model import Model


def add_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--reverse", action="store_true", help="go from the target side to the source side")
    add("--input", metavar="FILE", help="read these sentences or this treebank, not standard input")
    add("--trees", action="store_true", help="read a bracketed tree a line")
    add("-o", "--output", nargs=1, metavar="OUT", help="write each input's best result here")
    add_format_options(parser)
    parser.set_defaults(accepted_only=False)
    add(
        "--rank",
        choices=[ranking.value for ranking in Ranking],
        default=Ranking.SENTENCE.value,
        help="what counts as one candidate (default: sentence)",
    )
    most = "the most candidates that --json lists (default: 10)"
    add("-n", type=at_least(1), default=10, help=most)
    add("--json", action="store_true", help="print one JSON object for each input")
    add_dictionary_option(parser)
    add_jobs_option(parser, default="1")
    add_model_options(parser)


def run(arguments: Namespace) -> Exit:
    read = [
        Path(name) for name in (*arguments.files, arguments.input, arguments.dictionary) if name
    ]
    if arguments.output:
        output_format(*arguments.output, format=arguments.to)
        refuse_inputs([Path(*arguments.output)], arguments, read)
    corpus = with_dictionary(read_pairs(arguments, trees=False), arguments)
    # A file is read first, so that a bad one is refused before the training.
    inputs = entries(arguments) if arguments.input not in (None, "-") else None
    with progress_line() as progress:
        transformer = _Transformer(corpus, chosen_options(arguments, corpus), arguments)
        if process_count(arguments.jobs) == 1:
            transformer.model(progress)
    if not arguments.input and sys.stdin.isatty():
        warn(f"type a {'tree' if arguments.trees else 'sentence'} a line; Ctrl-C ends")
    outcomes, kept = {Exit.SUCCESS}, []

    def show(answer: _Answer) -> None:
        if answer.warning:
            warn(answer.warning)
        outcomes.add(answer.outcome)
        if arguments.output:
            kept.append(answer)
        if arguments.json or not arguments.output:
            print(answer.record or answer.sentence, flush=True)

    answer_all(transformer, entries(arguments) if inputs is None else inputs, arguments.jobs, show)
    if arguments.output:
        _write(kept, corpus, arguments, read)
    return max(outcomes)


class _Answer(NamedTuple):
    sentence: str
    pair: Pair
    record: str
    """As JSON, if that was asked for."""
    warning: str | None
    outcome: Exit


class _Transformer:
    """Answers entries. Each process that is given a copy trains its own model."""

    def __init__(self, corpus: Corpus, options: Options, arguments: Namespace) -> None:
        self._corpus, self._options, self._arguments = corpus, options, arguments
        self._model: Model | None = None

    def model(self, progress: Progress = silent) -> Model:
        if self._model is None:
            self._model = dotgui.train(self._corpus, options=self._options, progress=progress)
        return self._model

    def __call__(self, entry: Entry) -> _Answer:
        arguments = self._arguments
        result = Result(problem=entry.fault or "the line is empty")
        if entry.given:
            n = arguments.n if arguments.json else 1
            result = self.model().transform(
                entry.given, reverse=arguments.reverse, rank=arguments.rank, n=n
            )
        record = _json(entry.text, result) if arguments.json else ""
        if result:
            return _Answer(result[0].sentence, _named(result[0], entry), record, None, Exit.SUCCESS)
        outcome = Exit.BAD_INPUT if entry.fault else Exit.NO_CANDIDATE
        warning = f"{entry.place}: {result.problem}"
        return _Answer("", _placeholder(entry, str(result.problem)), record, warning, outcome)


def _named(candidate: Candidate, entry: Entry) -> Pair:
    name = entry.given.id if isinstance(entry.given, Tree) else ""
    return replace(candidate.pair, target=replace(candidate.tree, id=name))


def _placeholder(entry: Entry, problem: str) -> Pair:
    """Keeps the place of an input without a result. Its target is the one word ``_``."""
    given = entry.given
    source = given if isinstance(given, Tree) else unparsed(given.split() or ["_"])
    target = replace(unparsed(["_"]), id=source.id, comments=(f"problem = {problem}",))
    return Pair("", source, target)


def _write(
    answers: Sequence[_Answer], corpus: Corpus, arguments: Namespace, read: Sequence[Path]
) -> None:
    """A format for pairs gets the inputs too."""
    format = output_format(*arguments.output, format=arguments.to)
    if format.sentences and format.trees:
        write_texts({Path(*arguments.output): "".join(f"{a.sentence}\n" for a in answers)})
        return
    if format.trees:
        results = Corpus(unpaired=tuple(Unpaired(Side.SOURCE, a.pair.target) for a in answers))
    else:
        names = (corpus.source_name, corpus.target_name)[:: -1 if arguments.reverse else 1]
        pairs = (
            Pair(str(n), a.pair.source, a.pair.target, a.pair.links)
            for n, a in enumerate(answers, 1)
        )
        results = Corpus(tuple(pairs), names[0], names[1])
    write_output(results, arguments, read)


def _json(text: str, result: Result) -> str:
    record = {
        "input": text,
        "candidates": [_record(candidate) for candidate in result],
        "problem": result.problem,
    }
    return json.dumps(record, ensure_ascii=False)


def _record(candidate: Candidate) -> dict[str, object]:
    return {
        "sentence": candidate.sentence,
        "tree": dotgui.format_tree(candidate.tree),
        "source_tree": dotgui.format_tree(candidate.source_tree),
        "log_probability": candidate.log_probability,
        "share": candidate.share,
        "confidence": candidate.confidence,
        "basis": candidate.basis.value,
        "lower_bound": candidate.lower_bound,
    } | ({"words": _words(candidate.tree)} if candidate.tree.dependency else {})


def _words(tree: Tree) -> list[dict[str, object]]:
    return [
        {"form": w.form, "lemma": w.lemma, "tag": w.label}
        | dict(w.attributes)
        | {"head": head, "relation": w.edge}
        for w, head in zip(tree.pronounced, head_positions(tree)[1:], strict=True)
    ]

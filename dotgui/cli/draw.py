"""Draw a pair, or the derivation of a sentence, as SVG, PDF, PNG or LaTeX."""

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

import dotgui
from dotgui import Corpus, FormatError, Pair
from dotgui.cli.console import Exit, progress_line, warn
from dotgui.cli.corpus_input import read_pairs
from dotgui.cli.model_options import add_model_options, chosen_options
from dotgui.corpus import Side
from dotgui.corpus.excerpts import lowest_over, subtree_pair
from dotgui.corpus.lengths import DRAWING
from dotgui.corpus.vocabulary import attribute_names
from dotgui.formats.text.files import write_texts
from dotgui.progress import Progress

if TYPE_CHECKING:
    from dotgui.drawing.figures.design import Design


def add_options(parser: ArgumentParser) -> None:
    from dotgui.drawing.pair_layout import Arrangement

    subject = parser.add_mutually_exclusive_group(required=True)
    subject.add_argument("--pair", type=int, metavar="N", help="draw this pair, counting from 1")
    subject.add_argument(
        "--derivation", metavar="SENTENCE", help="draw how this sentence's best result is made"
    )
    add = parser.add_argument
    kinds = "an .svg, .pdf, .png or .tex file"
    add("-o", "--output", type=Path, required=True, metavar="OUT", help=kinds)
    add(
        "--arrangement",
        choices=[arrangement.value for arrangement in Arrangement],
        help="how the two trees stand (default: side-by-side, unless another fits better)",
    )
    add("--width", type=_width, help="the figure's width, such as 160mm or 3.2in")
    add("--monochrome", action="store_true", help="draw in black and white")
    add("--no-editor-marks", action="store_true", help="leave out origins, doubt and outlines")
    add("--side", choices=[side.value for side in Side], help="draw only this tree of the pair")
    add(
        "--subtree",
        type=_word_range,
        metavar="FIRST-LAST",
        help="draw the smallest subtree over these words of the source, or of --side",
    )
    add("--attributes", nargs="+", default=[], metavar="NAME", help="set these under the words")
    add("--no-edge-labels", action="store_true", help="leave out the edge labels of phrase trees")
    add("--no-secondary-edges", action="store_true", help="leave out secondary edges")
    add("--editable", action="store_true", help="write .tex as forest or tikz-dependency source")
    add("--fold", action="store_true", help="draw a pair's shared subtrees as triangles")
    add("--reverse", action="store_true", help="go from the target side to the source side")
    add_model_options(parser)


def run(arguments: Namespace) -> Exit:
    from dotgui.drawing.figures.latex_source import format_source

    try:
        from dotgui.gui.figures.rendering import FigurePress, figure_extension
    except ImportError as error:
        warn(f"cannot draw, as Qt does not load: {error}")
        return Exit.BAD_INPUT
    extension = figure_extension(arguments.output)
    _check(arguments, extension)
    press, corpus = FigurePress(), read_pairs(arguments)
    if arguments.derivation is None:
        pair = _chosen_pair(corpus, arguments)
        design = _design(arguments, pair)
        if arguments.editable:
            write_texts({arguments.output: format_source(pair, design).encode()})
            return Exit.SUCCESS
        figure = press.pair(pair, design)
    else:
        with progress_line() as progress:
            options, sentence = chosen_options(arguments, corpus), arguments.derivation
            model = dotgui.train(corpus, options=options, progress=progress)
            result = model.transform(sentence, reverse=arguments.reverse, progress=progress)
        if not result:
            warn(result.problem or "there is no candidate")
            return Exit.NO_CANDIDATE
        figure = press.derivation(result[0].derivation, _design(arguments, None))
    press.save(figure, arguments.output)
    for warning in press.warnings(figure, painted=extension in (".pdf", ".png")):
        warn(warning)
    return Exit.SUCCESS


def _width(text: str) -> float:
    from dotgui.drawing.figures.design import parse_width

    try:
        return parse_width(text)
    except ValueError as error:
        raise ArgumentTypeError(str(error)) from None


def _word_range(text: str) -> range:
    found = re.fullmatch(r"([0-9]{1,9})(?:-([0-9]{1,9}))?", text)
    if not found or not 0 < int(found[1]) <= int(found[2] or found[1]):
        raise ArgumentTypeError(f"“{text}” is no range of words such as 3-7, counted from 1")
    return range(int(found[1]) - 1, int(found[2] or found[1]))


def _check(arguments: Namespace, extension: str) -> None:
    given = [f"--{name}" for name in ("side", "subtree", "editable") if getattr(arguments, name)]
    if given and arguments.derivation is not None:
        raise FormatError(None, None, f"{given[0]} goes with --pair, not with --derivation")
    if arguments.editable and extension != ".tex":
        raise FormatError(arguments.output, None, "--editable writes LaTeX, so name a .tex file")
    if arguments.arrangement == "matrix" and (arguments.editable or arguments.derivation):
        raise FormatError(None, None, "a matrix has no trees for --editable or --derivation")


def _design(arguments: Namespace, pair: Pair | None) -> "Design":
    from dotgui.drawing.details import Details
    from dotgui.drawing.figures.design import Design
    from dotgui.drawing.pair_layout import Arrangement

    details = Details(
        tuple(arguments.attributes),
        edge_labels=not arguments.no_edge_labels,
        secondary_edges=not arguments.no_secondary_edges,
        editor_marks=not arguments.no_editor_marks,
    )
    return Design(
        arguments.arrangement and Arrangement(arguments.arrangement),
        arguments.width,
        arguments.monochrome,
        arguments.side and Side(arguments.side),
        details,
        frozenset(link.ends for link in pair.links) if pair and arguments.fold else frozenset(),
    )


def _chosen_pair(corpus: Corpus, arguments: Namespace) -> Pair:
    with progress_line() as progress:
        pair = _linked_pair(corpus, arguments.pair, progress)
    known = ["lemma", *attribute_names(pair.tree(side) for side in Side)]
    for name in (name for name in arguments.attributes if name not in known):
        warn(f"no word of this pair has the attribute “{name}”; they have {', '.join(known)}")
    pair = pair.swapped() if arguments.reverse else pair
    if (places := arguments.subtree) is None:
        return pair
    side = Side(arguments.side or Side.SOURCE)
    tree, words = pair.tree(side), pair.tree(side).pronounced
    if places.stop > len(words):
        raise FormatError(None, None, f"the {side} sentence has only {len(words)} words")
    cover = sum(tree.covers[words[place].id] for place in places)
    return subtree_pair(pair, side, lowest_over(tree, cover))


def _linked_pair(corpus: Corpus, number: int, progress: Progress) -> Pair:
    if not 1 <= number <= len(corpus):
        cause = f"there is no pair {number}: the corpus has {len(corpus):,}, counted from 1"
        raise FormatError(None, None, cause)
    if note := DRAWING.note(Corpus((corpus[number - 1],))):
        raise FormatError(None, None, note)
    if not corpus[number - 1].links:
        from dotgui.linking.implicit import link_unlinked

        # The linkers learn from the whole corpus, so these are the links that the window shows.
        corpus = link_unlinked(corpus, progress)
    return corpus[number - 1]

"""Draw a pair, or the derivation of a sentence, as SVG, PDF, PNG or LaTeX."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

import dotgui
from dotgui import Corpus, FormatError, Pair
from dotgui.cli.console import Exit, progress_line, warn
from dotgui.cli.corpus_input import read_pairs
from dotgui.cli.model_options import add_model_options, chosen_options
from dotgui.progress import Progress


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
        default=Arrangement.SIDE_BY_SIDE.value,
        help="how the two trees stand (default: side-by-side)",
    )
    add("--fold", action="store_true", help="draw a pair's shared subtrees as triangles")
    add("--reverse", action="store_true", help="go from the target side to the source side")
    add_model_options(parser)


def run(arguments: Namespace) -> Exit:
    from dotgui.drawing.pair_layout import Arrangement, Framing

    try:
        from dotgui.gui.figures.rendering import FigurePress, figure_extension
    except ImportError as error:
        warn(f"cannot draw, as Qt does not load: {error}")
        return Exit.BAD_INPUT
    figure_extension(arguments.output)
    press, arrangement = FigurePress(), Arrangement(arguments.arrangement)
    corpus = read_pairs(arguments)
    with progress_line() as progress:
        if arguments.derivation is None:
            pair = _linked_pair(corpus, arguments.pair, progress)
            pair = pair.swapped() if arguments.reverse else pair
            folded = frozenset(link.ends for link in pair.links if arguments.fold)
            press.save(press.pair(pair, Framing(folded, arrangement=arrangement)), arguments.output)
            return Exit.SUCCESS
        model = dotgui.train(corpus, options=chosen_options(arguments, corpus), progress=progress)
        result = model.transform(arguments.derivation, reverse=arguments.reverse, progress=progress)
    if not result:
        warn(result.problem or "there is no candidate")
        return Exit.NO_CANDIDATE
    press.save(press.derivation(result[0].derivation, arrangement), arguments.output)
    return Exit.SUCCESS


def _linked_pair(corpus: Corpus, number: int, progress: Progress) -> Pair:
    if not 1 <= number <= len(corpus):
        cause = f"there is no pair {number}: the corpus has {len(corpus):,}, counted from 1"
        raise FormatError(None, None, cause)
    if not corpus[number - 1].links:
        from dotgui.linking.implicit import link_unlinked

        # The linkers learn from the whole corpus, so these are the links that the window shows.
        corpus = link_unlinked(corpus, progress)
    return corpus[number - 1]

"""Finds the command that a command line asks for, and reads its arguments."""

from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Sequence
from pathlib import Path

from dotgui.cli import (
    compare,
    convert,
    draw,
    evaluate,
    induce,
    label,
    link,
    parse,
    realise,
    rewrite,
    search,
    transform,
    window,
)
from dotgui.cli.corpus_input import add_input_options
from dotgui.formats import samples

_COMMANDS = {
    "transform": transform,
    "evaluate": evaluate,
    "link": link,
    "compare": compare,
    "convert": convert,
    "draw": draw,
    "induce": induce,
    "parse": parse,
    "label": label,
    "realise": realise,
    "search": search,
    "rewrite": rewrite,
}
_FILES = "one file with a whole corpus, or SOURCE TARGET [LINKS], or sample:NAME"


def parse_arguments(argv: Sequence[str]) -> Namespace:
    """The arguments, among them `run`, the function to call with them."""
    if not argv or argv[0] not in _COMMANDS:
        return _window_arguments(argv)
    command = _COMMANDS[argv[0]]
    parser = ArgumentParser(prog=f"dotgui {argv[0]}", description=command.__doc__)
    files = getattr(command, "FILES", _FILES)
    parser.add_argument("files", nargs="+", metavar="FILES", help=files)
    command.add_options(parser)
    if command not in (induce, parse):
        add_input_options(parser)
    parser.set_defaults(run=command.run)
    return parser.parse_intermixed_args(argv[1:])


def _window_arguments(argv: Sequence[str]) -> Namespace:
    commands = "".join(f"  {name:<11}{command.__doc__}\n" for name, command in _COMMANDS.items())
    sample_list = ", ".join(samples.PREFIX + name for name in samples.sample_names())
    parser = ArgumentParser(
        prog="dotgui",
        usage="dotgui [FILES]\n       dotgui COMMAND FILES [options]",
        description="A workbench for parallel treebanks. Without a command, it opens the window.",
        epilog=f"commands (each has its own --help):\n{commands}\nsamples: {sample_list}",
        formatter_class=RawDescriptionHelpFormatter,
    )
    parser.add_argument("files", nargs="*", metavar="FILES", help=_FILES)
    parser.set_defaults(run=window.run)
    arguments = parser.parse_args(argv)
    for name in arguments.files[:1]:
        if not name.startswith(samples.PREFIX) and not Path(name).exists():
            parser.error(f"“{name}” is neither a file nor a command ({', '.join(_COMMANDS)})")
    return arguments

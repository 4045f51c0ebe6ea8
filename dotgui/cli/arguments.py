"""Finds the command that a command line asks for, and reads its arguments."""

from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from types import ModuleType

from dotgui.cli.corpus_input import add_input_options
from dotgui.formats import samples

_COMMANDS = (
    *("transform", "evaluate", "link", "compare", "convert", "draw", "induce"),
    *("parse", "label", "realise", "search", "rewrite", "cache"),
)
"""Each is a module of this package, which is imported only if it is asked for."""
_FILES = "one file with a whole corpus, or SOURCE TARGET [LINKS], or sample:NAME"


def parse_arguments(argv: Sequence[str]) -> Namespace:
    """The arguments, among them `run`, the function to call with them."""
    if not argv or argv[0] not in _COMMANDS:
        return _window_arguments(argv)
    command = _module(argv[0])
    parser = ArgumentParser(prog=f"dotgui {argv[0]}", description=command.__doc__)
    if files := getattr(command, "FILES", _FILES):
        parser.add_argument("files", nargs="+", metavar="FILES", help=files)
        _add_cache_option(parser)
    command.add_options(parser)
    if argv[0] not in ("induce", "parse", "cache"):
        add_input_options(parser)
    parser.set_defaults(run=command.run)
    return parser.parse_intermixed_args(argv[1:])


def _module(name: str) -> ModuleType:
    return import_module(f"dotgui.cli.{name}")


def _add_cache_option(parser: ArgumentParser) -> None:
    afresh = "neither read nor keep trained models in the cache folder"
    parser.add_argument("--no-cache", action="store_true", help=afresh)


def _window_arguments(argv: Sequence[str]) -> Namespace:
    commands = "".join(f"  {name:<11}{_module(name).__doc__}\n" for name in _COMMANDS)
    sample_list = ", ".join(samples.PREFIX + name for name in samples.sample_names())
    parser = ArgumentParser(
        prog="dotgui",
        usage="dotgui [FILES]\n       dotgui COMMAND FILES [options]",
        description="A workbench for parallel treebanks. Without a command, it opens the window.",
        epilog=f"commands (each has its own --help):\n{commands}\nsamples: {sample_list}",
        formatter_class=RawDescriptionHelpFormatter,
    )
    parser.add_argument("files", nargs="*", metavar="FILES", help=_FILES)
    _add_cache_option(parser)
    parser.set_defaults(run=_module("window").run)
    arguments = parser.parse_args(argv)
    for name in arguments.files[:1]:
        if name in _COMMANDS and not Path(name).exists():
            parser.error(f"the command comes first: dotgui {name} …")
        if not name.startswith(samples.PREFIX) and not Path(name).exists():
            parser.error(f"“{name}” is neither a file nor a command ({', '.join(_COMMANDS)})")
    return arguments

"""Say where trained models are kept and how much room they take, or clear them."""

from argparse import ArgumentParser, Namespace

from dotgui.cache import folder
from dotgui.cli.console import Exit

FILES = None


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("--clear", action="store_true", help="delete all that the cache holds")
    parser.set_defaults(no_cache=False)


def run(arguments: Namespace) -> Exit:
    if arguments.clear:
        folder.clear()
    print(folder.summary())
    return Exit.SUCCESS

"""The options whose values are counts."""

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable


def at_least(least: int) -> Callable[[str], int]:
    """The `type` of an option that takes a whole number."""

    def number(text: str) -> int:
        if not text.isdecimal() or int(text) < least:
            raise ArgumentTypeError(f"must be a whole number, {least} or more")
        return int(text)

    return number


def add_jobs_option(parser: ArgumentParser, default: str) -> None:
    parser.add_argument(
        "--jobs",
        type=_jobs,
        default=default,
        metavar="N",
        help=f"the number of processes; “all” or 0 for one a core (default: {default})",
    )


def _jobs(text: str) -> int:
    if text != "all" and not text.isdecimal():
        raise ArgumentTypeError("must be a whole number or “all”")
    return 0 if text == "all" else int(text)

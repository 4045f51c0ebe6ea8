"""The option that says how many processes a command uses."""

from argparse import ArgumentParser, ArgumentTypeError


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

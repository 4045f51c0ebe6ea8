"""How long jobs report their progress, and how they are stopped."""

from collections.abc import Callable

Progress = Callable[[str, int, int], None]
"""Called with (activity, done, total) between steps. It cancels the job by raising `Cancelled`."""
Notify = Callable[[str], None]
"""Called with a sentence for the user, by a job that finishes but does less than was asked."""


class Cancelled(Exception):
    """Raised by a progress callback to abandon the job that called it."""


def silent(activity: str, done: int, total: int) -> None:
    """The progress callback of a job that nobody watches."""

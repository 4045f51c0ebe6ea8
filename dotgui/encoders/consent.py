"""Which encoders the user has agreed to run. A name in a corpus file is no agreement.

The names are kept in the environment, so that the processes of a `Pool` inherit them.
"""

import os

_VARIABLE = "DOTGUI_AGREED_ENCODERS"


def agree(name: str) -> None:
    """Let `name` run until the program ends. Call it only for what the user typed or confirmed."""
    if not agreed(name):
        os.environ[_VARIABLE] = "\n".join([*_names(), name])


def agreed(name: str) -> bool:
    return name in _names()


def _names() -> list[str]:
    return os.environ.get(_VARIABLE, "").splitlines()

"""Finds the files that ship with dotgui: beside the package in a checkout, inside it in a wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_INSTALLED = _PACKAGE / "shipped"


def shipped_folder(name: str) -> Path:
    """The project's top-level folder `name`, wherever the install has put it."""
    return (_INSTALLED if _INSTALLED.is_dir() else _PACKAGE.parent) / name


def resource_path(name: str) -> Path:
    """The icon or style sheet `name`, which is relative to ``resources/``."""
    return shipped_folder("resources") / name

"""Corpora from files and into them: one module for each format, and one registry."""

from dotgui.formats.errors import FormatError
from dotgui.formats.loading import load
from dotgui.formats.registry import FORMATS, Format
from dotgui.formats.saving import losses, output_format, save
from dotgui.formats.treebanks import load_treebank

__all__ = [
    "FORMATS",
    "Format",
    "FormatError",
    "load",
    "load_treebank",
    "losses",
    "output_format",
    "save",
]

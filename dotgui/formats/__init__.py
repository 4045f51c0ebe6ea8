"""Corpora from files and into them: one module for each format, and one registry."""

from dotgui.formats.base import Format
from dotgui.formats.errors import FormatError
from dotgui.formats.loading import Reading, load, read_corpus
from dotgui.formats.registry import FORMATS
from dotgui.formats.repairing import repair
from dotgui.formats.saving import losses, output_format, save, written_paths
from dotgui.formats.treebanks import load_treebank

__all__ = [
    "FORMATS",
    "Format",
    "FormatError",
    "Reading",
    "load",
    "load_treebank",
    "losses",
    "output_format",
    "read_corpus",
    "repair",
    "save",
    "written_paths",
]

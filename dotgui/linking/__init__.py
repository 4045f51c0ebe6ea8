"""Automatic linking: one module per linker, behind one interface."""

from dotgui.linking.auto_method import Choice, choose_method
from dotgui.linking.linker import Linker, LinkerData, LinkingError
from dotgui.linking.methods import METHODS, Method, link_corpus, link_pair

Material = LinkerData
"""Its released name."""

__all__ = [
    "METHODS",
    "Choice",
    "Linker",
    "LinkerData",
    "LinkingError",
    "Material",
    "Method",
    "choose_method",
    "link_corpus",
    "link_pair",
]

"""Automatic linking: one module per linker, behind one interface."""

from dotgui.linking.auto_method import Choice, choose_method
from dotgui.linking.linker import Linker, LinkingError, Material
from dotgui.linking.methods import METHODS, Method, link_corpus, link_pair

__all__ = [
    "METHODS",
    "Choice",
    "Linker",
    "LinkingError",
    "Material",
    "Method",
    "choose_method",
    "link_corpus",
    "link_pair",
]

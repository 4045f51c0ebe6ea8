"""Automatic linking: one module per linker, behind one interface."""

from dotgui.linking.linker import Linker, Method
from dotgui.linking.methods import METHODS, link_corpus, link_pair

__all__ = ["METHODS", "Linker", "Method", "link_corpus", "link_pair"]

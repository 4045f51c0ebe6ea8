"""A released import path. The class lives in `dotgui.model.model`."""

from dotgui.model.model import Model

__all__ = ["Model"]

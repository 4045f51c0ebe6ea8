"""A released import path. The function lives in `dotgui.model.rule_listing`."""

from dotgui.model.rule_listing import learned_rules

__all__ = ["learned_rules"]

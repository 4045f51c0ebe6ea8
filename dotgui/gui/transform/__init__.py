"""Trying sentences: the Try panel, derivations and pins. Start at `try_panel`."""

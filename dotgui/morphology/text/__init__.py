"""Typed text in and out: tokens, letter case and spacing. Start at `typed_text`."""

"""Guesses for a sentence that has no parse. Start at `retry`."""

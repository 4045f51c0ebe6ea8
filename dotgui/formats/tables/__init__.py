"""Tables of sentences, word lists and results. Start at `reader`."""

"""Making trees for plain sentences in the window. Start at `from_sentences`."""

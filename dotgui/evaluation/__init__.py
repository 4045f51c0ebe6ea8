"""Folds and measures: how well a corpus's model transforms pairs that it has not seen."""

"""The plain model: Data-Oriented Translation, exact, by a Goodman-like reduction.

Start at `model`; `reduction` makes its grammar and `ranking` its candidates.
"""

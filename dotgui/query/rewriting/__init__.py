"""Written rules in Tsurgeon's language, with operations of our own for attributes and links.

Start at `rewriter`. `syntax` reads a rule file into `operations`, which are made of `surgery`.
"""

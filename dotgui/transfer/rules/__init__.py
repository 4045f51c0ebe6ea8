"""The transducer's rules: their extraction from linked pairs, and their matching.

Start at `rule`, then `extraction`.
"""

"""Haulrich's graph-based dependency parser, alone and informed by the other side of a pair.

Start at `parser`, and then at `bilingual`.
"""

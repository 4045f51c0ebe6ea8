"""Transfer between two languages: a lexicon for the words that no rule has, and for free text a
phrase-based translator (Koehn, Och and Marcu 2003). Start at `model`, or at `lexicon`.
"""

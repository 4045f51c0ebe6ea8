"""The stage after the words: an output's heads, relations, tags, lemmas and features.

They are learned from the pairs' target trees, in the light of the source tree and the links.
Start at `annotator`.
"""

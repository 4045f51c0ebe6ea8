"""Puts the model's choices into words, for `why_not` and for the listing of rules.

`deciding` says what chooses among rules, and `surface` where an output lost under surface rules.
"""

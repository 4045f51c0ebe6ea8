"""Rules over stretches of words, which need no tree and take one only as evidence.

They move, drop and repeat their slots; one classifier then picks each word's form and each inserted
word. Start at `rule`, then `model`.
"""

"""Haulrich's discriminative word aligner. Start at `aligner`."""

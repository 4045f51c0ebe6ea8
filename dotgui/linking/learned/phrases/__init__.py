"""The learned aligner of phrases, given the word links. Start at `aligner`."""

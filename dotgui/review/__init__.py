"""What helps to review a corpus: searching it, its problems, and the pairs most in doubt."""

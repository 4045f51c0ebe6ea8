"""From linked pairs to rules: minimal pairs, the reduction, and their generalisation."""

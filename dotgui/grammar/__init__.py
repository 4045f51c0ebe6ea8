"""What both models share: minimal pairs, options and candidates. Start at `minimal_pairs`."""

"""Trees for sentences that have none, by Alignment-Based Learning. Start at `pairs`."""

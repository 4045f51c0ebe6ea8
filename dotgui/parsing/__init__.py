"""Charts, forests and k-best search, and the parsers of the input. Start at `choice`."""

"""UDPipe and spaCy as parsers, each an optional extra with the user's own model. See `tools`."""

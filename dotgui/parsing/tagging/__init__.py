"""A contextual tagger for any tag set and language, as a linear-chain CRF. Start at `tagger`."""

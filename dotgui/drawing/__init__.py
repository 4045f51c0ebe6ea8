"""The geometry of a pair, without Qt, for screen and print alike. Start at `pair_layout`."""

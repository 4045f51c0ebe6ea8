"""Files of word links. Start at `pharaoh`; `positions` ties their numbers to words."""

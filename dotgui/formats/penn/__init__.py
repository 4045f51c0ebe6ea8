"""Penn brackets and their dialects. Start at `format`; `brackets` reads one tree."""

"""From bytes to lines: encodings, and safe reading and writing. Start at `files`."""

"""Word changes learned from examples, in any language. Start at `edits`."""

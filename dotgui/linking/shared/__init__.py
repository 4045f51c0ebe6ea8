"""The report's linker for one language, which links shared subtrees. Start at `linker`."""

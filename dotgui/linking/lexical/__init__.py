"""Zhechev and Way's linker, which goes by word translations. Start at `linker`."""

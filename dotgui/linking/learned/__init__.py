"""The linker that learns from linked pairs: first words, then phrases. Start at `linker`."""

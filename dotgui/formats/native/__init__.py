"""dotgui's own `.dotgui` format, which loses nothing. Start at `format`."""

"""All that dotgui knows of English words. Start at `inflection`."""

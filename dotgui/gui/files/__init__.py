"""Opening, saving and exporting. Start at `opening`."""

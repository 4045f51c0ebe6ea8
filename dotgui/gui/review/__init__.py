"""The parts of the panels in which a corpus is reviewed."""

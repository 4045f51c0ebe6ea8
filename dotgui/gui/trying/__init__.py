"""The parts of the panels that show what the model makes of a sentence."""

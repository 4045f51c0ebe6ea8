"""The parts of the evaluation panel."""

"""The parts of the Comparison panel."""

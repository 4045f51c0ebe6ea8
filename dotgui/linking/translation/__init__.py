"""Word translations learned from text, by IBM Model 1 and an HMM. Start at `model`."""

"""One `Model` over the plain and the transfer model, in both directions. Start at `model`."""

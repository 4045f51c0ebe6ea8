"""How well a model transforms pairs that it has not seen. Start at `cross_validation`."""

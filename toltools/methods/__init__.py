"""One file per way of solving a chain. Each is a function of the chain model."""

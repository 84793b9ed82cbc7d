"""Dimensions, formulas, the chain model and the working: what every method stands on."""

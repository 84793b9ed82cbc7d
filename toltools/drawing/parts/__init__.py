"""Dimensioned sketches of the course's parts and assemblies."""

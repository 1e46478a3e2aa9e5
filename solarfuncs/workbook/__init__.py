"""Describing calc sheets, laying them out and writing them. Knows nothing about the sun."""

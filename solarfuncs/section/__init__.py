"""The temperature field of a cross-section, and the actions that follow from it."""

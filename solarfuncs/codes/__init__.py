"""The design codes, each in a folder of its own with its tables."""

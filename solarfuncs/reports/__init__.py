"""The calc sheets, one module each."""

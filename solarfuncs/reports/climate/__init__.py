"""The `climate` sheet."""

"""The `frame` calc sheet."""

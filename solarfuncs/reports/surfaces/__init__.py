"""The `surfaces` calc sheet."""

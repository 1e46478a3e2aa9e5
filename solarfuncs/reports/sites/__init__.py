"""The `sites` calc sheet."""

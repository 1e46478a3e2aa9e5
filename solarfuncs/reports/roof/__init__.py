"""The `roof` calc sheet."""

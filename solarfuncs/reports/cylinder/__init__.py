"""The `cylinder` calc sheet."""

"""The `code-checks` calc sheet."""

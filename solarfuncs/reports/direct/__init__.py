"""The `direct` calc sheet."""

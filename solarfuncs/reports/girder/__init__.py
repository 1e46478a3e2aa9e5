"""The `girder` calc sheet."""

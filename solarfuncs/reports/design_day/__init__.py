"""The `design-day` calc sheet."""

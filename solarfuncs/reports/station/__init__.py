"""The `station` calc sheet."""

"""What a function is."""

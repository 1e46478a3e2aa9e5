"""EN 14509, for sandwich panels with metal faces."""

"""Heat flow in a meshed section, through time."""

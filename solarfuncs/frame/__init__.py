"""A structural model in the sun: its members, their shade, a few load cases, and exports to analysis programs."""

"""Where the sun is, and how much of its beam arrives."""

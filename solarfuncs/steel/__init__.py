"""Sheet steel in the sun: its temperature, the codes' values, and what they do to a member."""

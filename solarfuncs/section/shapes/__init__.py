"""The outline of each kind of section, and its regions of material."""

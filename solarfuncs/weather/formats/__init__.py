"""Reading weather files. A new format is one entry in providers.toml, whose head explains the keys."""

"""The spreadsheet functions for bridge sections. They need only NumPy, unlike the rest of this package."""

from solarfuncs.section import aashto_jtg, en1991_linear, en1991_profiles, typed_profile

__all__ = ["aashto_jtg", "en1991_linear", "en1991_profiles", "typed_profile"]

"""The `cladding` calc sheet: a metal roof or wall, on clips or as a sandwich panel."""

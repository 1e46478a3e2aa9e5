"""Temperature and thermal actions in a cross-section.

`case.load_case` reads a case and `analysis.analyse` solves it.
"""

"""Temperature and thermal actions in a girder's cross-section.

`case.load_case` reads a case and `analysis.analyse` solves it. `profile` needs only NumPy.
"""

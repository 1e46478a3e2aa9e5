"""The sheets of a workbook in the Structural Analysis Format: reading their rows, and adding to them."""

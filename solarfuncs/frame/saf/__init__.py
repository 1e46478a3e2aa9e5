"""A model from a workbook in the Structural Analysis Format."""

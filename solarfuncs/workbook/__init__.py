"""Writing and recalculating workbooks. Knows nothing about the sun."""

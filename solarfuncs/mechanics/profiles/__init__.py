"""Steel sections by name: their dimensions, outlines and properties. NOTICE.txt credits the table of dimensions."""

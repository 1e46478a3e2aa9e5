"""Reading any table as people save it. Knows nothing about weather."""

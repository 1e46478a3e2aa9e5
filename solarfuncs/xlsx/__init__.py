"""The parts of a workbook file, and the XML of its cells."""

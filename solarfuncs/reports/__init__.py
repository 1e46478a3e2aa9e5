"""The calc sheets. Each is a module, named as here with _ for -, whose `build(book)` returns the report's results."""

REPORTS = ("roof", "code-checks", "surfaces", "cylinder", "station", "design-day", "sites", "girder", "direct")

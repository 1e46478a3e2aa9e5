"""The calc sheets. Each is a module or package, named as here with _ for -, with a function `build(book)`."""

REPORTS = ("roof", "code-checks", "surfaces", "cylinder", "station", "design-day", "sites", "girder", "direct")

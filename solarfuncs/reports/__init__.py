"""The calc sheets. Each is a folder, named as the report with _ for -, whose sheet.py has `build(book)`."""

from pathlib import Path

# The published example comes first.
REPORTS = tuple(
    sorted(
        (sheet.parent.name.replace("_", "-") for sheet in Path(__file__).parent.glob("*/sheet.py")),
        key=lambda name: (name != "roof", name),
    )
)

"""What runs inside the spreadsheet. A wheel holds those files here; a checkout keeps them in the top-level addin/."""

from pathlib import Path

_HERE = Path(__file__).parent
FOLDER = _HERE if (_HERE / "udfs.py").exists() else _HERE.parents[1] / "addin"
TEMPLATES = FOLDER.with_name("workbook_templates")
__path__ = [str(FOLDER)]

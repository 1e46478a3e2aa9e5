"""The add-in's code inside LibreOffice, whose Python may be as old as 3.8 and has none of the project's packages."""

import json
from pathlib import Path

# Written into the extension when it is built: the interpreter, the service names and the functions.
SETTINGS = json.loads(Path(__file__).with_name("settings.json").read_text(encoding="utf-8"))

"""Redraws this folder's pictures, with LibreOffice and pdftoppm.

Run it in a scratch folder that holds the tutorial's two weather files, etmgeg_260.txt and kyiv.epw.
"""

import io
import re
import shlex
import subprocess
from pathlib import Path

from PIL import Image

from solarfuncs import cli, office

# The picture, its workbook, the printed page, and the part of that page's height to keep.
PICTURES = (
    ("roof", "roof.xlsx", 1, 0.045, 0.716),
    ("sydney", "sydney.xlsx", 1, 0.156, 0.445),
    ("long-roof", "long-roof.xlsx", 1, 0.142, 0.612),
    ("mast", "mast.xlsx", 1, 0.142, 0.655),
    ("girder", "box.xlsx", 3, 0.258, 0.71),
)

if __name__ == "__main__":
    tutorial = Path(__file__).parent.with_suffix(".md").read_text(encoding="utf-8")
    for arguments in ["report roof", *re.findall(r"^solarfuncs (report .+)", tutorial, re.MULTILINE)]:
        cli.app(shlex.split(arguments), standalone_mode=False)
    for name, workbook, page, top, bottom in PICTURES:
        command = ["pdftoppm", "-png", "-r", "120", "-f", str(page), "-l", str(page), "-"]
        pdf = office.convert(Path(workbook).read_bytes())
        image = Image.open(io.BytesIO(subprocess.run(command, input=pdf, capture_output=True, check=True).stdout))
        box = (0.05 * image.width, top * image.height, 0.95 * image.width, bottom * image.height)
        image.crop(box).quantize(128).save(Path(__file__).with_name(f"{name}.png"), optimize=True)

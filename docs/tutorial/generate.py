"""Rewrites this folder's pictures. Run it where the tutorial's workbooks are; it needs LibreOffice and pdftoppm."""

import io
import subprocess
from pathlib import Path

from PIL import Image

from solarfuncs import office

# The picture, its workbook, the printed page, and the part of that page's height to keep.
PICTURES = (
    ("roof", "roof.xlsx", 1, 0.045, 0.655),
    ("sydney", "sydney.xlsx", 1, 0.045, 0.435),
    ("silo", "silo.xlsx", 1, 0.135, 0.57),
    ("design-day", "clear-day.xlsx", 1, 0.15, 0.428),
    ("girder", "box-day.xlsx", 2, 0.36, 0.81),
)

if __name__ == "__main__":
    for name, workbook, page, top, bottom in PICTURES:
        command = ["pdftoppm", "-png", "-r", "120", "-f", str(page), "-l", str(page), "-"]
        pdf = office.convert(Path(workbook).read_bytes())
        image = Image.open(io.BytesIO(subprocess.run(command, input=pdf, capture_output=True, check=True).stdout))
        box = (0.05 * image.width, top * image.height, 0.95 * image.width, bottom * image.height)
        image.crop(box).quantize(128).save(Path(__file__).with_name(f"{name}.png"), optimize=True)

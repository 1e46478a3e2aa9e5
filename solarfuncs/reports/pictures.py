"""What the sheets' Matplotlib pictures share."""

import io
from typing import Any

DOTS_AN_INCH = 130


def png(figure: Any, **options: Any) -> bytes:
    """The figure as a PNG file. `options` are those of Matplotlib's `savefig`."""
    if options.get("bbox_inches") == "tight" and figure.get_layout_engine() is None:
        from matplotlib.backends.backend_agg import FigureCanvasAgg

        # To find the box itself, savefig would draw the figure twice.
        figure.set_dpi(DOTS_AN_INCH)
        box = figure.get_tightbbox(FigureCanvasAgg(figure).get_renderer())
        options["bbox_inches"] = box.padded(options.pop("pad_inches", 0.1))
    stream = io.BytesIO()
    figure.savefig(stream, format="png", dpi=DOTS_AN_INCH, metadata={"Software": None}, **options)
    return stream.getvalue()


def can_draw(name: str) -> bool:
    """Whether Matplotlib's font has the letters. It has no Chinese, for one."""
    from matplotlib import font_manager

    font = font_manager.get_font(font_manager.findfont(font_manager.FontProperties()))
    return all(font.get_char_index(ord(letter)) for letter in name)

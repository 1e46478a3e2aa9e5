"""Maps of values at points, over an optional outline from a GeoJSON file."""

import json
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from solarfuncs.catalogue.errors import InputError
from solarfuncs.reports.pictures import DOTS_AN_INCH, can_draw, png

LARGEST_OUTLINE = 100_000_000
# More labels than this would hide the points.
MOST_LABELS = 25
PANEL_INCHES = (7.2, 4.6)
_SIDES = (
    ((8, 0), "left", "center"),
    ((-8, 0), "right", "center"),
    ((0, 7), "center", "bottom"),
    ((0, -8), "center", "top"),
)

Outline = Sequence[np.ndarray]


def read_outline(path: Path) -> list[np.ndarray]:
    """Every line and ring of a GeoJSON file, as rows of longitude and latitude."""
    try:
        if path.stat().st_size > LARGEST_OUTLINE:
            raise InputError(f"{path} is larger than {LARGEST_OUTLINE // 10**6} MB: simplify the outline")
        lines = list(_lines(json.loads(path.read_bytes())))
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    except InputError:
        raise
    except (ValueError, TypeError, KeyError, IndexError, RecursionError) as error:
        raise InputError(f"{path} is not a GeoJSON file: {error}") from None
    if not lines:
        raise InputError(f"{path} holds no polygon or line to draw")
    if not all((np.abs(line) <= (360, 90.001)).all() for line in lines):
        raise InputError(f"{path} is not in degrees of longitude and latitude: export it as WGS 84 (EPSG:4326)")
    return lines


def _lines(item: Any) -> Iterator[np.ndarray]:
    if isinstance(item, dict):
        if item.get("type") != "MultiPoint":
            for key in ("features", "geometry", "geometries", "coordinates"):
                yield from _lines(item.get(key))
    elif isinstance(item, list) and item:
        if isinstance(item[0], list) and item[0] and isinstance(item[0][0], int | float):
            yield np.array([(point[0], point[1]) for point in item], float)
        else:
            for part in item:
                yield from _lines(part)


def draw_map(
    latitudes: Any, longitudes: Any, panels: Mapping[str, Any], names: Sequence[str] = (), outline: Outline = ()
) -> bytes:
    """A PNG with one map under another for each entry of `panels`: a title with its unit, and a value at each point."""
    from matplotlib.collections import LineCollection
    from matplotlib.figure import Figure

    y = np.asarray(latitudes, float)
    x = np.asarray(longitudes, float)
    if np.ptp(x % 360) < np.ptp(x) - 1:
        x = x % 360
    lines = [line + np.array([turn, 0]) for line in outline for turn in (-360, 0, 360)]
    figure = Figure(figsize=(PANEL_INCHES[0], PANEL_INCHES[1] * len(panels)), dpi=DOTS_AN_INCH, layout="constrained")
    labels = {}
    for axes, (title, values) in zip(figure.subplots(len(panels), squeeze=False).flat, panels.items(), strict=True):
        axes.add_collection(LineCollection(lines, colors="0.55", linewidths=0.7), autolim=False)
        _frame(axes, x, y)
        size = 90 if x.size <= 100 else 25
        dots = axes.scatter(x, y, size, values, cmap="YlOrRd", edgecolors="black", linewidths=0.6, zorder=3)
        figure.colorbar(dots, ax=axes, label=title, shrink=0.9)
        axes.set_title(title, loc="left", fontsize=11, fontweight="bold", parse_math=False)
        if len(names) and x.size <= MOST_LABELS:
            labels[axes] = [f"{drawable_name(names[n], n)} {_short(value)}" for n, value in enumerate(values)]
    figure.draw_without_rendering()
    figure.set_layout_engine("none")
    for axes, texts in labels.items():
        _label(axes, x, y, texts)
    return png(figure)


def _frame(axes: Any, x: np.ndarray, y: np.ndarray) -> None:
    """A window round the points in which a kilometre east is as long as one north."""
    middle_x = (x.min() + x.max()) / 2
    middle_y = (y.min() + y.max()) / 2
    squeeze = max(np.cos(np.radians(middle_y)), 0.1)
    shape = 1.45
    half = max(0.62 * np.ptp(y), 0.62 * np.ptp(x) * squeeze / shape, 0.5)
    half_x = min(half * shape / squeeze, 190)
    axes.set_xlim(middle_x - half_x, middle_x + half_x)
    axes.set_ylim(max(middle_y - half, -90), min(middle_y + half, 90))
    axes.set(xlabel="Longitude (° east)", ylabel="Latitude (° north)", aspect=1 / squeeze)
    axes.xaxis.set_major_formatter(lambda degrees, _: f"{180 - (180 - degrees) % 360:g}".replace("-", "−"))
    axes.grid(color="0.9", linewidth=0.5)
    axes.set_axisbelow(True)


def _short(value: float) -> str:
    return f"{value:.0f}" if abs(value) >= 100 else f"{value:.3g}"


def drawable_name(name: str, row: int) -> str:
    """The name, or the row's number where the font lacks its letters."""
    return name[:18] if can_draw(name) else f"No. {row + 1}:"


def _label(axes: Any, x: np.ndarray, y: np.ndarray, texts: Sequence[str]) -> None:
    """Each label takes the side of its point where it covers least of the points and the labels before it."""
    from matplotlib.transforms import Bbox

    taken = [Bbox([point, point]).padded(9) for point in axes.transData.transform(np.column_stack([x, y]))]
    for point, text in zip(zip(x, y, strict=True), texts, strict=True):
        tries = [
            axes.annotate(text, point, offset, textcoords="offset points", ha=ha, va=va, fontsize=8, parse_math=False)
            for offset, ha, va in _SIDES
        ]
        boxes = [label.get_window_extent() for label in tries]
        best = np.argmin([box.count_overlaps(taken) + (not _is_within(box, axes.bbox)) for box in boxes])
        taken.append(boxes[best])
        for label in tries[:best] + tries[best + 1 :]:
            label.remove()


def _is_within(box: Any, frame: Any) -> bool:
    return bool(frame.contains(*box.min) and frame.contains(*box.max))

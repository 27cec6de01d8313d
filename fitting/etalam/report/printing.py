"""Saves a figure as PNG and PDF.

Most of the time that matplotlib takes over a small figure goes to building and measuring ticks and legend boxes. The
layout here is fixed, so their places are worked out once and drawn straight to the renderer.
"""

import io
from functools import cache, lru_cache
from typing import Any, cast

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.backends.backend_pdf import FigureCanvasPdf
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle
from matplotlib.textpath import text_to_path
from PIL import Image

from etalam.base.types import Array
from etalam.report.canvas import LEGEND_FONT, LEGEND_ROW, WIDTH, Canvas
from etalam.report.looks import GRID

# Lengths are in inches, from the figure's lower left corner. Fonts are sized in points.
_POINT = 1 / 72
_TICK, _PAD = 3.5 * _POINT, 3.5 * _POINT
_TICK_FONT = 10.0
_CAPITAL = 0.73  # the height of a capital or a digit, as a share of the font's size
_HANDLE, _HANDLE_GAP, _COLUMN_GAP = 0.24, 0.05, 0.14


@cache
def _font(size: float) -> FontProperties:
    return FontProperties(fname=findfont("DejaVu Sans"), size=size)


@lru_cache(maxsize=1024)
def _width(text: str, size: float) -> float:
    return float(text_to_path.get_text_width_height_descent(text, _font(size), ismath=False)[0]) * _POINT


class _Lettering(Artist):
    """Single lines of black text, each with the start of its baseline."""

    zorder = 3

    def __init__(self) -> None:
        super().__init__()
        self._texts: list[tuple[float, float, str, float, float]] = []

    def add(self, x: float, y: float, text: str, size: float, angle: float = 0) -> None:
        if text:
            self._texts.append((x, y, text, size, angle))

    def draw(self, renderer: RendererBase) -> None:
        context, inch = renderer.new_gc(), cast(float, renderer.points_to_pixels(72))
        height = renderer.get_canvas_width_height()[1]
        for x, y, text, size, angle in self._texts:
            baseline = height - y * inch if renderer.flipy() else y * inch
            renderer.draw_text(context, x * inch, baseline, text, _font(size), angle)
        context.restore()


def png_and_pdf(canvas: Canvas) -> tuple[bytes, bytes]:
    """This uses the figure up: its own ticks are hidden."""
    figure, lettering = canvas.figure, _Lettering()
    entries, across = canvas.lay_out()
    _legend(figure, lettering, entries, across)
    for axes in canvas.axes:
        _scales(figure, lettering, axes)
    figure.add_artist(lettering)

    png, pdf = io.BytesIO(), io.BytesIO()
    raster: Any = FigureCanvasAgg(figure)
    raster.draw()
    image = Image.fromarray(np.asarray(raster.buffer_rgba())).convert("RGB")
    image.save(png, format="png", compress_level=2, dpi=(figure.dpi, figure.dpi))
    FigureCanvasPdf(figure)
    figure.savefig(pdf, format="pdf", dpi=300, metadata={"CreationDate": None})
    return png.getvalue(), pdf.getvalue()


def _ticks(axis: Axis) -> tuple[Array, list[str]]:
    """The major ticks within the limits, as fractions of the axis, and their labels."""
    values = np.asarray(axis.get_majorticklocs(), dtype=float)
    formatter = axis.get_major_formatter()
    labels = formatter.format_ticks(list(values))
    if formatter.get_offset():  # a common factor has no place of its own here
        labels = [f"{value:g}".replace("-", "−") for value in values]
    scale = axis.get_transform()
    low, high = scale.transform(np.array(axis.get_view_interval()))
    places = (scale.transform(values) - low) / (high - low)
    inside = (places > -1e-9) & (places < 1 + 1e-9)
    return places[inside], [label for label, shown in zip(labels, inside, strict=True) if shown]


def _scales(figure: Figure, lettering: _Lettering, axes: Axes) -> None:
    """Stands in for both axes of `axes`: grid, ticks, their labels and the axis labels."""
    left, bottom, right, top = axes.get_position().extents * np.tile(figure.get_size_inches(), 2)
    (x_places, x_labels), (y_places, y_labels) = _ticks(axes.xaxis), _ticks(axes.yaxis)
    xs, ys = left + x_places * (right - left), bottom + y_places * (top - bottom)
    grid = [((x, bottom), (x, top)) for x in xs] + [((left, y), (right, y)) for y in ys]
    ticks = [((x, bottom), (x, bottom - _TICK)) for x in xs] + [((left, y), (left - _TICK, y)) for y in ys]
    for segments, colour in ((grid, GRID), (ticks, "black")):
        broken = np.array([corner for ends in segments for corner in (*ends, (np.nan, np.nan))]).reshape(-1, 2)
        look: dict[str, Any] = {"linewidth": 0.8, "solid_capstyle": "butt", "snap": True, "zorder": 0.5}
        axes.add_artist(Line2D(*broken.T, color=colour, transform=figure.dpi_scale_trans, clip_on=False, **look))

    digit = _CAPITAL * _TICK_FONT * _POINT
    baseline, edge = bottom - _TICK - _PAD - digit, left - _TICK - _PAD
    for x, label in zip(xs, x_labels, strict=True):
        lettering.add(x - _width(label, _TICK_FONT) / 2, baseline, label, _TICK_FONT)
    for y, label in zip(ys, y_labels, strict=True):
        lettering.add(edge - _width(label, _TICK_FONT), y - digit / 2, label, _TICK_FONT)

    label, size = axes.get_xlabel(), float(axes.xaxis.label.get_fontsize())
    lettering.add((left + right - _width(label, size)) / 2, baseline - 1.5 * size * _POINT, label, size)
    widest = max((_width(label, _TICK_FONT) for label in y_labels), default=0)
    label, size = axes.get_ylabel(), float(axes.yaxis.label.get_fontsize())
    x = max(edge - widest - 0.6 * size * _POINT, 0.9 * size * _POINT)
    lettering.add(x, (bottom + top - _width(label, size)) / 2, label, size, 90)
    axes.xaxis.set_visible(False)
    axes.yaxis.set_visible(False)
    for spine in axes.spines.values():  # each would build the ticks, to learn their position
        spine.set_visible(False)
    axes.add_artist(Rectangle((0, 0), 1, 1, transform=axes.transAxes, fill=False, lw=0.8, clip_on=False, zorder=2.5))


def _legend(figure: Figure, lettering: _Lettering, entries: list[tuple[str, Line2D | Patch]], across: int) -> None:
    """In columns, centred at the foot of the figure."""
    rows = max(1, -(-len(entries) // across))
    columns = [entries[start : start + rows] for start in range(0, len(entries), rows)]
    widths = [
        _HANDLE + _HANDLE_GAP + max(_width(label, LEGEND_FONT) for label, _ in column) + _COLUMN_GAP
        for column in columns
    ]
    x = (WIDTH - sum(widths) + _COLUMN_GAP) / 2
    for column, width in zip(columns, widths, strict=True):
        for row, (label, handle) in enumerate(column):
            y = 0.06 + (rows - row - 0.5) * LEGEND_ROW
            if isinstance(handle, Line2D):
                handle.set_data([x, x + _HANDLE / 2, x + _HANDLE], [y, y, y])
                handle.set_markevery([1])
            else:
                handle = Rectangle((x, y - 0.04), _HANDLE, 0.08, facecolor=handle.get_facecolor())
            handle.set_transform(figure.dpi_scale_trans)
            figure.add_artist(handle)
            lettering.add(x + _HANDLE + _HANDLE_GAP, y - _CAPITAL * LEGEND_FONT * _POINT / 2, label, LEGEND_FONT)
        x += width

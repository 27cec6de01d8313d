"""One figure: its axes, its layout and its legend, with a record of the points for the page to draw again."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from etalam.base.text import counted, one_line
from etalam.base.types import Array, Index, Mask
from etalam.evaluation.results import Assessment
from etalam.report.looks import BAND, GREY, GRID, OTHERS, looks_of

WIDTH, LEGEND_ROW, LEGEND_FONT = 6.0, 0.19, 8.5  # inches, inches and points
_DPI = 170
_CROWDED = 4000
# TrueType fonts in PDF (fonttype 42) double the time that figures take, so they are the user's choice.
_USERS_OWN = ("backend", "pdf.fonttype")
_STYLE: dict[Any, Any] = {
    "font.size": 10,
    "axes.titlesize": 10,
    "axes.titley": 1.0,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": GRID,
    "text.parse_math": False,  # names from files stay text
    "axes.formatter.useoffset": False,
}


@contextmanager
def style() -> Iterator[None]:
    """The same look whatever the user's own matplotlib settings are."""
    defaults: dict[Any, Any] = {key: value for key, value in mpl.rcParamsDefault.items() if key not in _USERS_OWN}
    with mpl.rc_context(defaults | _STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


@dataclass
class Panel:
    """What a Canvas put on one of its axes. `index` holds each point's position in the run's points."""

    index: Index = field(default_factory=lambda: np.empty(0, dtype=int))
    xy: Array = field(default_factory=lambda: np.empty((0, 2)))
    band: tuple[Array, Array] | None = None
    artists: list[Artist] = field(default_factory=list)


class Canvas:
    """Margins are fixed, which saves drawing everything twice. The legend stands under the axes, clear of the data."""

    def __init__(self, run: Assessment, panels: int = 1) -> None:
        self.looks = looks_of(run)
        self._run = run
        self.figure = Figure(dpi=_DPI)
        self.columns = min(panels, 2)
        self.rows = -(-panels // self.columns)
        self.axes = [self.figure.add_subplot(self.rows, self.columns, number + 1) for number in range(panels)]
        self.panels = {axes: Panel() for axes in self.axes}
        self.right_margin = 0.18
        self.keys: dict[str, Line2D | Patch] = {}
        self._sources: set[str] = set()

    def points(self, axes: Axes, points: pd.DataFrame, x: Any, y: Any) -> None:
        """Within the limits that `axes` already has; a point beyond them is drawn at the edge, with an arrowhead."""
        true = np.column_stack([x, y]).astype(float)
        shown = np.column_stack([np.clip(true[:, 0], *axes.get_xlim()), np.clip(true[:, 1], *axes.get_ylim())])
        known = np.isfinite(shown).all(axis=1)
        panel, crowded = self.panels[axes], len(points) > _CROWDED
        panel.index = np.concatenate([panel.index, self._run.points.index.get_indexer(points.index[known])])
        panel.xy = np.concatenate([panel.xy, true[known]])
        self._sources.update(points["source"][known].unique())

        def mark(rows: Mask, **look: Any) -> None:
            line = Line2D(*shown[rows].T, linestyle="", clip_on=False, rasterized=crowded, **look)
            panel.artists.append(axes.add_artist(line))

        used, size = points["used"].to_numpy(), 1.8 if crowded else 3.6
        for rows, colour, marker, scale in self._layers(points):
            for chosen, face in ((known & rows & ~used, "none"), (known & rows & used, colour)):
                if chosen.any():
                    mark(chosen, marker=marker, color=colour, markersize=scale * size, mfc=face, markeredgewidth=0.7)
        if (known & ~used).any():
            self.key("hollow: left out", marker="o", linestyle="", markerfacecolor="none", markersize=5)
        for axis, sign, head in ((0, -1, 8), (0, 1, 9), (1, 1, 10), (1, -1, 11)):  # matplotlib's carets
            beyond = known & (sign * (true[:, axis] - shown[:, axis]) > 0)
            if beyond.any():
                mark(beyond, marker=head, markersize=7, color=GREY, markeredgewidth=0, zorder=1.9)
                self.key("beyond the axis", marker=10, linestyle="", markersize=7, markeredgewidth=0)

    def _layers(self, points: pd.DataFrame) -> Iterator[tuple[Mask, str, str, float]]:
        """Rows, colour, marker and relative size: the others first and small sets last, so that none is buried."""
        codes, names = pd.factorize(points["source"])
        looks = [self.looks[name] for name in names]
        yield np.isin(codes, [code for code, look in enumerate(looks) if not look.named]), OTHERS, "o", 0.65
        for code in np.argsort(-np.bincount(codes), kind="stable"):
            if looks[code].named:
                yield codes == code, looks[code].colour, looks[code].marker, 1.0

    def band(self, axes: Axes, x: Array, half_width: Array, label: str) -> None:
        """A grey band about zero."""
        panel = self.panels[axes]
        panel.band = (x, half_width)
        panel.artists.append(axes.fill_between(x, -half_width, half_width, color=BAND, linewidth=0, zorder=0))
        self.key(label, facecolor=BAND)

    def key(self, label: str, **look: Any) -> None:
        if label not in self.keys:
            self.keys[label] = Patch(**look) if "facecolor" in look else Line2D([], [], **{"color": GREY, **look})

    def lay_out(self) -> tuple[list[tuple[str, Line2D | Patch]], int]:
        """Sizes the figure to hold its legend, and gives the legend's entries and its number of columns."""
        entries = [(_shortened(label), handle) for label, handle in (*self._source_keys(), *self.keys.items())]
        longest = max((len(label) for label, _ in entries), default=0)
        across = max(1, min(4, int(WIDTH / (0.45 + 0.066 * longest))))
        legend = LEGEND_ROW * -(-len(entries) // across) + 0.1
        panel, gap = (2.7, 0.0) if self.rows == 1 else (1.55, 0.7 if len(self.axes) % 2 else 0.55)
        height = 0.3 + self.rows * panel + (self.rows - 1) * gap + 0.55 + legend
        self.figure.set_size_inches(WIDTH, height)
        margins = {"left": 0.75 / WIDTH, "right": 1 - self.right_margin / WIDTH, "top": 1 - 0.3 / height}
        self.figure.subplots_adjust(bottom=(0.55 + legend) / height, hspace=gap / panel, wspace=0.27, **margins)
        return entries, across

    def _source_keys(self) -> Iterator[tuple[str, Line2D]]:
        drawn = {name: look for name, look in self.looks.items() if name in self._sources}
        for name, look in drawn.items():
            if look.named:
                label = f"{name} (anchor)" if self._run.sources[name].role == "anchor" else name
                yield label, Line2D([], [], linestyle="", markersize=5, marker=look.marker, color=look.colour)
        if others := sum(not look.named for look in drawn.values()):
            label = f"others ({counted(others, 'source')})"
            yield label, Line2D([], [], linestyle="", markersize=3, marker="o", color=OTHERS)

    def with_legend(self) -> Figure:
        """The finished figure, made of ordinary artists that a user can change."""
        entries, across = self.lay_out()
        for axes in self.axes:  # ticks are made on first use, and take the style that is then in force
            axes.xaxis.get_major_ticks()
            axes.yaxis.get_major_ticks()
        if entries:
            labels, handles = zip(*entries, strict=True)
            look: dict[str, Any] = {"frameon": False, "columnspacing": 1.2, "handletextpad": 0.4}
            self.figure.legend(handles, labels, loc="lower center", ncols=across, fontsize=LEGEND_FONT, **look)
        return self.figure


def _shortened(label: str) -> str:
    return one_line(label if len(label) <= 38 else f"{label[:24]}…{label[-13:]}")

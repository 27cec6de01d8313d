"""One figure: its layout, how a source looks, and where each point was drawn."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from etalam.base.text import one_line
from etalam.base.types import Array
from etalam.evaluation.results import Run

Looks = dict[str, tuple[str, str]]  # each source's colour and marker

# Okabe and Ito's colours without the yellow, and one of Tol's. Eight and eleven share no factor: 88 distinct pairs.
COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#882255"]
MARKERS = ["o", "s", "^", "D", "v", "P", "X", "<", ">", "p", "*"]
GREY, BAND = "#555555", "#dfe3e8"
_WIDTH, _DPI = 6.0, 170
_LEGEND_ROW, _MOST_IN_LEGEND = 0.19, 30
_CROWDED = 4000
# TrueType fonts in PDF (fonttype 42) double the time that figures take, so they are the user's choice.
_USERS_OWN = ("backend", "pdf.fonttype")
_STYLE: dict[Any, Any] = {
    "font.size": 10,
    "axes.titlesize": 10,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#ececec",
    "text.parse_math": False,  # names from files stay text
    "axes.formatter.useoffset": False,
}


@dataclass(frozen=True)
class Picture:
    """`spots` has a row for each point drawn: x and y from the top left as fractions, and the point's index."""

    name: str
    caption: str
    png: bytes
    pdf: bytes
    spots: Array


def looks_of(run: Run) -> Looks:
    """By size, so that the sets which fill a figure never share a colour."""
    order = run.points["source"].value_counts().index.tolist()
    ranks = {name: order.index(name) for name in run.sources}
    return {name: (COLOURS[rank % len(COLOURS)], MARKERS[rank % len(MARKERS)]) for name, rank in ranks.items()}


@contextmanager
def style() -> Iterator[None]:
    """The same look whatever the user's own matplotlib settings are."""
    defaults: dict[Any, Any] = {key: value for key, value in mpl.rcParamsDefault.items() if key not in _USERS_OWN}
    with mpl.rc_context(defaults | _STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


class Canvas:
    """Margins are fixed, which saves drawing everything twice. The legend stands under the axes, clear of the data."""

    def __init__(self, run: Run, panels: int = 1) -> None:
        self.looks = looks_of(run)
        self._anchors = {name for name, source in run.sources.items() if source.role == "anchor"}
        self.figure = Figure(dpi=_DPI)
        self.columns = min(panels, 2)
        self.rows = -(-panels // self.columns)
        self.axes = [self.figure.add_subplot(self.rows, self.columns, number + 1) for number in range(panels)]
        self.right_margin = 0.18
        self._sources: dict[str, Line2D] = {}
        self._keys: dict[str, Line2D | Patch] = {}
        self._drawn: list[tuple[Axes, Array, Array]] = []

    def points(self, axes: Axes, points: pd.DataFrame, x: Any, y: Any) -> None:
        """Within the limits that `axes` already has; a point beyond them is drawn at the edge, with an arrowhead."""
        true = np.column_stack([x, y]).astype(float)
        shown = np.column_stack([np.clip(true[:, 0], *axes.get_xlim()), np.clip(true[:, 1], *axes.get_ylim())])
        known = np.isfinite(shown).all(axis=1)
        crowded = len(points) > _CROWDED
        common: dict[str, Any] = {"linestyle": "", "clip_on": False, "rasterized": crowded}
        sources, used = points["source"].to_numpy(), points["used"].to_numpy()
        for name in points["source"].value_counts().index:  # small sets last, so that large ones do not bury them
            colour, marker = self.looks[name]
            for filled in (False, True):
                rows = known & (sources == name) & (used == filled)
                if not rows.any():
                    continue
                look: dict[str, Any] = {"marker": marker, "color": colour, "markeredgewidth": 0.7}
                face = colour if filled else "none"
                axes.plot(*shown[rows].T, markersize=1.8 if crowded else 3.6, markerfacecolor=face, **look, **common)
                self._sources[name] = Line2D([], [], linestyle="", markersize=5, **look)
                if not filled:
                    self.key("hollow: left out", marker="o", linestyle="", markerfacecolor="none", markersize=5)
        for axis, sign, head in ((0, -1, 8), (0, 1, 9), (1, 1, 10), (1, -1, 11)):  # matplotlib's carets
            beyond = known & (sign * (true[:, axis] - shown[:, axis]) > 0)
            if beyond.any():
                axes.plot(
                    *shown[beyond].T, marker=head, markersize=7, color=GREY, markeredgewidth=0, zorder=1.9, **common
                )
                self.key("beyond the axis", marker=10, linestyle="", markersize=7, markeredgewidth=0)
        self._drawn.append((axes, shown[known], points.index.to_numpy()[known]))

    def key(self, label: str, **look: Any) -> None:
        self._keys[label] = Patch(**look) if "facecolor" in look else Line2D([], [], **{"color": GREY, **look})

    def picture(self, name: str, caption: str) -> Picture:
        sources = [
            (f"{source} (anchor)" if source in self._anchors else source, self._sources[source])
            for source in self.looks
            if source in self._sources
        ]
        entries = [*sources[:_MOST_IN_LEGEND], *self._keys.items()]
        labels = [one_line(label if len(label) <= 44 else f"{label[:30]}…{label[-12:]}") for label, _ in entries]
        across = max(1, min(4, int(_WIDTH / (0.55 + 0.068 * max(map(len, labels), default=0)))))
        legend = _LEGEND_ROW * -(-len(entries) // across) + 0.1
        panel, gap = (2.7, 0.0) if self.rows == 1 else (1.55, 0.7 if len(self.axes) % 2 else 0.55)
        height = 0.3 + self.rows * panel + (self.rows - 1) * gap + 0.55 + legend
        self.figure.set_size_inches(_WIDTH, height)
        margins = {"left": 0.75 / _WIDTH, "right": 1 - self.right_margin / _WIDTH, "top": 1 - 0.3 / height}
        self.figure.subplots_adjust(bottom=(0.55 + legend) / height, hspace=gap / panel, wspace=0.27, **margins)
        if entries:
            handles = [handle for _, handle in entries]
            look: dict[str, Any] = {"frameon": False, "fontsize": 8.5, "columnspacing": 1.2, "handletextpad": 0.4}
            self.figure.legend(handles, labels, loc="lower center", ncols=across, **look)
        png, pdf = io.BytesIO(), io.BytesIO()
        self.figure.savefig(png, format="png", pil_kwargs={"compress_level": 3}, metadata={"Software": None})
        spots = [np.empty((0, 3))]
        for axes, shown, index in self._drawn:
            x, y = self.figure.transFigure.inverted().transform(axes.transData.transform(shown)).T
            spots.append(np.column_stack([x, 1 - y, index]))
        self.figure.savefig(pdf, format="pdf", dpi=300, metadata={"CreationDate": None})
        return Picture(name, caption, png.getvalue(), pdf.getvalue(), np.concatenate(spots))
